namespace SirService.Proof;

internal static class Fuzzing
{
    private const int Cases = 100_000;

    public static async Task RunAsync()
    {
        Inputs inputs;
        using (var patient = await ServiceProcess.StartAsync())
            inputs = await Inputs.FromAsync(patient.Client);

        // A short budget leaves the time to the many cases.
        using var service = await ServiceProcess.StartAsync(
            Calls.OneGigabyteHeap,
            ("Limits:BudgetSeconds", "0.25"),
            ("Queue:WaitSeconds", "20")
        );
        var outcomes = await new Fuzzer(service.Client, inputs, TimeSpan.FromSeconds(20)).RunAsync(Cases);
        Report.Table("input", "cases", "accepted", "400", "422", "faults");
        foreach (
            var kind in outcomes.GroupBy(outcome => outcome.Kind).OrderBy(kind => kind.Key, StringComparer.Ordinal)
        )
        {
            string Count(Func<Outcome, bool> counts) => $"{kind.Count(counts):N0}";
            Report.Row(
                kind.All(outcome => outcome.Fault is null) && !service.Process.HasExited,
                kind.Key,
                Count(_ => true),
                Count(outcome => outcome.Status is 200 or 202),
                Count(outcome => outcome.Status == 400),
                Count(outcome => outcome.Status == 422),
                Count(outcome => outcome.Fault is not null)
            );
        }

        foreach (var outcome in outcomes.Where(outcome => outcome.Fault is not null))
            Console.WriteLine(outcome.Fault);
        if (Report.IsBroken)
            Console.WriteLine(service.Log);
    }
}
