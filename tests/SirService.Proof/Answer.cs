namespace SirService.Proof;

/// <summary>A reply's status, or <see cref="ServiceProcess.NoAnswer"/>, and how long all of it took.</summary>
internal readonly record struct Answer(int Status, double Milliseconds)
{
    public bool IsOk => Status == 200;

    public static double P99Milliseconds(IEnumerable<Answer> answers)
    {
        var sorted = answers.Select(answer => answer.Milliseconds).Order().ToList();
        return sorted[(int)(0.99 * (sorted.Count - 1))];
    }
}
