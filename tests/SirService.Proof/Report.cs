namespace SirService.Proof;

internal static class Report
{
    public static bool IsBroken { get; private set; }

    public static void Table(params string[] header) =>
        Console.WriteLine($"\n| {string.Join(" | ", header)} |\n|{string.Concat(header.Select(_ => " --- |"))}");

    public static void Row(bool holds, params string[] cells)
    {
        IsBroken |= !holds;
        Console.WriteLine($"| {string.Join(" | ", cells)} |{(holds ? "" : " BROKEN")}");
    }

    public static double P99(IEnumerable<double> sample) =>
        sample.Order().ToList() is var sorted ? sorted[(int)(0.99 * (sorted.Count - 1))] : 0;
}
