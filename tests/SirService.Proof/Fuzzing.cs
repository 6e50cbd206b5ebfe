using System.Globalization;

namespace SirService.Proof;

/// <summary>Runs the fuzzer against a real process, and counts each outcome under all its kinds of input.</summary>
internal static class Fuzzing
{
    private const int Cases = 100_000;
    private const int SlowestShown = 10;

    /// <param name="cases">How many to run; null for all.</param>
    public static async Task RunAsync(string cases)
    {
        var inputs = await InputsAsync();

        // A short budget leaves the time to the many cases.
        using var service = await ServiceProcess.StartAsync(
            Calls.OneGigabyteHeap,
            ("Limits:BudgetSeconds", "0.25"),
            ("Jobs:ListWhenOpen", "true"),
            ("Queue:WaitSeconds", "20")
        );
        var fuzzer = new Fuzzer(service.Client, inputs, patience: TimeSpan.FromSeconds(20));
        var outcomes = await fuzzer.RunAsync(cases is null ? Cases : int.Parse(cases, CultureInfo.InvariantCulture));

        Report.Table("input", "cases", "accepted", "400", "422", "faults");
        var kinds = from outcome in outcomes from kind in outcome.Kinds group outcome by kind;
        foreach (var kind in kinds.OrderBy(kind => kind.Key, StringComparer.Ordinal))
            ReportKind(kind, service);

        ReportSlowest(outcomes);
        foreach (var outcome in outcomes.Where(IsFaulty))
            Console.WriteLine(outcome.Fault);
        if (Report.IsBroken)
            Console.WriteLine(service.Log);
    }

    // From a service of their own, which has the full budget.
    private static async Task<Inputs> InputsAsync()
    {
        using var service = await ServiceProcess.StartAsync();
        return await Inputs.FromAsync(service.Client);
    }

    // Work that does not check its budget shows here long before it is a fault.
    private static void ReportSlowest(Outcome[] outcomes)
    {
        var slowestFirst = outcomes.Index().OrderByDescending(each => each.Item.UntilReply);
        foreach (var (number, outcome) in slowestFirst.Take(SlowestShown))
        {
            string kinds = string.Join("; ", outcome.Kinds);
            Console.WriteLine($"Case {number} took {outcome.UntilReply.TotalSeconds:F1} s: {kinds}");
        }
    }

    private static bool IsFaulty(Outcome outcome) => outcome.Fault is not null;

    private static void ReportKind(IGrouping<string, Outcome> outcomes, ServiceProcess service)
    {
        string Count(Func<Outcome, bool> counts) => $"{outcomes.Count(counts):N0}";

        bool holds = !outcomes.Any(IsFaulty) && !service.Process.HasExited;
        Report.Row(
            holds,
            outcomes.Key,
            $"{outcomes.Count():N0}",
            Count(outcome => outcome.Status is 200 or 202),
            Count(outcome => outcome.Status == 400),
            Count(outcome => outcome.Status == 422),
            Count(IsFaulty)
        );
    }
}
