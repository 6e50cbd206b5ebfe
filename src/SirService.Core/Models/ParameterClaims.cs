namespace SirService.Core.Models;

/// <summary>Which parameters one part of a request has set, so that two spellings of one are refused.</summary>
internal sealed class ParameterClaims(ParameterTable table, Faults faults)
{
    private readonly string?[] setBy = new string?[table.Declared.Length];

    public bool IsClaimed(int parameter) => setBy[parameter] is not null;

    /// <summary>Writes what stands under <c>parameters</c> into every group, and returns an R0 that is still to be met.</summary>
    public double? Set(IEnumerable<KeyValuePair<string, double>> given, double[] values, int groups)
    {
        double? r0 = null;
        foreach (var (name, value) in given)
        {
            string path = $"parameters.{name}";
            if (Claim(name, path) is not { } spelling || !table.Check(spelling, value, faults, path))
                continue;
            if (spelling.Kind == SpellingKind.R0)
                r0 = value;
            else
                values.AsSpan(spelling.Index * groups, groups).Fill(spelling.Convert(value));
        }

        return r0;
    }

    public Spelling? Claim(string name, string path)
    {
        if (table.Find(name, faults, path) is not { } spelling)
            return null;
        if (setBy[spelling.Index] is { } earlier)
            faults.Add(
                path,
                $"{Names.Quote(earlier)} and {Names.Quote(name)} both set {table.Declared[spelling.Index]}. Give only one."
            );
        setBy[spelling.Index] = name;
        return spelling;
    }
}
