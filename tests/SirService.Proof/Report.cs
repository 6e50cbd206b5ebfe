namespace SirService.Proof;

/// <summary>Prints Markdown tables, and remembers whether any row showed a broken promise.</summary>
internal static class Report
{
    public static bool IsBroken { get; private set; }

    public static void Table(params string[] header)
    {
        Console.WriteLine();
        Console.WriteLine(Line(header));
        Console.WriteLine(Line(header.Select(_ => "---")));
    }

    public static void Row(bool holds, params string[] cells)
    {
        IsBroken |= !holds;
        Console.WriteLine(holds ? Line(cells) : $"{Line(cells)} BROKEN");
    }

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
}
