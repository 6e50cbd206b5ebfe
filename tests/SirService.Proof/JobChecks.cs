using System.Diagnostics;
using static SirService.Proof.Calls;

namespace SirService.Proof;

/// <summary>The figures that the manual gives for jobs, on SQLite.</summary>
internal static class JobChecks
{
    private const string Uncertain =
        "'uncertain': [{'parameter': 'r0', 'distribution': 'lognormal', 'mean': 2.2, 'sd': 0.3}]";

    public static async Task RunAsync()
    {
        Report.Table("job", "measured");
        await Municipalities();
        await Resuming();
        await Merging();
    }

    private static async Task Municipalities()
    {
        var random = new Random(1);
        string file =
            "municipio;populacao;data;casos\n"
            + string.Concat(
                Enumerable
                    .Range(0, 500)
                    .SelectMany(
                        _ => Enumerable.Range(0, 300),
                        (place, day) =>
                            $"lugar {place};{100_000 + (place * 1000)};{new DateOnly(2024, 1, 1).AddDays(day)};{(int)((20 + (place / 5.0)) * Math.Exp(Math.Sin((day + place) / 25.0)) * (0.8 + (0.4 * random.NextDouble())))}\n"
                    )
            );
        using var service = await ServiceProcess.StartAsync(OneGigabyteHeap);
        await Overload.Slide(service);
        var clock = Stopwatch.StartNew();
        var ended = service.UntilAsync(
            await service.SubmitAsync(
                new MultipartFormDataContent
                {
                    { new StringContent(file), "file", "casos.csv" },
                    {
                        Json(
                            "{'route': '/forecast', 'each': {'column': 'municipio', 'populationColumn': 'populacao'}}"
                        ),
                        "request"
                    },
                }
            )
        );
        double p99 = Report.P99(
            (await WhileAsync(ended, 10, () => Overload.Slide(service))).Select(answer => answer.Milliseconds)
        );
        Report.Row(
            (int)(await ended)["completed"] == 500,
            "forecasts for 500 places, from 300 days each",
            $"{clock.Elapsed.TotalSeconds:F0} s, with `/simulate` at a p99 of {p99:F0} ms meanwhile"
        );
    }

    private static async Task Resuming()
    {
        using var folder = new TempFolder();
        using var first = await ServiceProcess.StartAsync(("Jobs:Folder", folder.Path));
        string job = await first.SubmitAsync(
            Json("{'route': '/simulate', 'request': {'model': 'sir', 'solver': {'method': 'rk4', 'step': 2e-5}}}")
        );
        bool wasRunning =
            (string)(await first.UntilAsync(job, status => (string)status["state"] == "running"))["state"] == "running";
        first.Kill();

        var clock = Stopwatch.StartNew();
        using var second = await ServiceProcess.StartAsync(("Jobs:Folder", folder.Path));
        bool succeeded = (string)(await second.UntilAsync(job))["state"] == "succeeded";
        Report.Row(
            wasRunning && succeeded && clock.Elapsed.TotalSeconds < 60,
            "from `kill -9` in a chunk until a new process has finished it",
            $"{clock.Elapsed.TotalSeconds:F0} s"
        );
    }

    // Both have the same members, and the route's quantiles are exact.
    private static async Task Merging()
    {
        const string Request =
            $"{{'simulation': {{'model': 'seihrd', 'population': 1e6, 'output': {{'series': ['H']}} }}, 'members': 100000, {Uncertain}, 'scenarios': [{{'parameters': {{'r0': 1.5}} }}, {{'parameters': {{'r0': 1.2}} }}] }}";
        using var service = await ServiceProcess.StartAsync(("Limits:BudgetSeconds", "600"));
        var exact = JsonNode.Parse(
            await (await service.Client.PostAsync("/ensemble", Json(Request))).Content.ReadAsStringAsync()
        );
        string job = await service.SubmitAsync(Json($"{{'route': '/ensemble', 'request': {Request} }}"));
        int parts = (int)(await service.UntilAsync(job))["total"] - 1;
        var merged = JsonNode.Parse(await service.Client.GetStringAsync($"{job}/result"));

        double Worst(Func<JsonNode, IEnumerable<JsonNode>> numbers) =>
            numbers(exact)
                .Zip(numbers(merged), (a, b) => Math.Abs((double)a - (double)b) / Math.Max((double)a, 1))
                .Max();
        double peak = Worst(reply =>
            reply["outcomes"]["peaks"]["H"]["value"]["quantiles"].AsObject().Select(level => level.Value)
        );
        double band = Worst(reply => reply["bands"]["H"].AsObject().SelectMany(level => level.Value.AsArray()));
        Report.Row(
            parts > 1,
            $"100,000 members of `seihrd` in {parts} parts, beside exact quantiles",
            $"the peak of H within {100 * peak:G2}%, and its bands within {100 * band:G2}%"
        );
    }
}
