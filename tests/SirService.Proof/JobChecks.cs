using System.Diagnostics;
using System.Text;
using static SirService.Proof.Calls;

namespace SirService.Proof;

/// <summary>The figures that the manual gives for jobs, on SQLite.</summary>
internal static class JobChecks
{
    private const int Places = 500;
    private const int Days = 300;
    private const int MostSecondsToResume = 60;

    private const string ForecastForEachPlace =
        "{'route': '/forecast', 'each': {'column': 'municipio', 'populationColumn': 'populacao'}}";

    private const string SlowSimulation =
        "{'route': '/simulate', 'request': {'model': 'sir', 'solver': {'method': 'rk4', 'step': 2e-5}}}";

    private const string LargeEnsemble = """
        {'simulation': {'model': 'seihrd', 'population': 1e6, 'output': {'series': ['H']}},
         'members': 100000,
         'uncertain': [{'parameter': 'r0', 'distribution': 'lognormal', 'mean': 2.2, 'sd': 0.3}],
         'scenarios': [{'parameters': {'r0': 1.5}}, {'parameters': {'r0': 1.2}}]}
        """;

    public static async Task RunAsync()
    {
        Report.Table("job", "measured");
        await CheckManyForecastsAsync();
        await CheckResumingAsync();
        await CheckMergingAsync();
    }

    private static async Task CheckManyForecastsAsync()
    {
        var upload = new MultipartFormDataContent
        {
            { new StringContent(CasesByPlace()), "file", "casos.csv" },
            { Json(ForecastForEachPlace), "request" },
        };
        using var service = await ServiceProcess.StartAsync(OneGigabyteHeap);

        // The first request pays for compiling, so it is not among those timed.
        await service.SlideAsync();

        var clock = Stopwatch.StartNew();
        string job = await service.SubmitAsync(upload);
        var ending = service.UntilEndedAsync(job);
        var slides = await RepeatDuringAsync(ending, pauseMilliseconds: 10, service.SlideAsync);
        double p99 = Answer.P99Milliseconds(slides);
        var status = await ending;
        Report.Row(
            holds: (int)status["completed"] == Places,
            $"forecasts for {Places} places, from {Days} days each",
            $"{clock.Elapsed.TotalSeconds:F0} s, with `/simulate` at a p99 of {p99:F0} ms meanwhile"
        );
    }

    /// <summary>Noisy waves, each place with its own height and phase.</summary>
    private static string CasesByPlace()
    {
        var random = new Random(1);
        var firstDate = new DateOnly(2024, 1, 1);
        var file = new StringBuilder("municipio;populacao;data;casos\n");
        for (int place = 0; place < Places; place++)
        {
            int population = 100_000 + (place * 1000);
            double level = 20 + (place / 5.0);
            for (int day = 0; day < Days; day++)
            {
                double wave = Math.Exp(Math.Sin((day + place) / 25.0));
                double noise = 0.8 + (0.4 * random.NextDouble());
                int cases = (int)(level * wave * noise);
                string row = $"lugar {place};{population};{firstDate.AddDays(day)};{cases}\n";
                file.Append(row);
            }
        }

        return file.ToString();
    }

    private static async Task CheckResumingAsync()
    {
        using var folder = new TempFolder();
        using var first = await ServiceProcess.StartAsync(("Jobs:Folder", folder.Path));
        string job = await first.SubmitAsync(Json(SlowSimulation));
        var whenKilled = await first.UntilAsync(job, IsRunning);
        first.Kill();

        var clock = Stopwatch.StartNew();
        using var second = await ServiceProcess.StartAsync(("Jobs:Folder", folder.Path));
        var whenEnded = await second.UntilEndedAsync(job);
        double seconds = clock.Elapsed.TotalSeconds;
        Report.Row(
            holds: IsRunning(whenKilled) && HasSucceeded(whenEnded) && seconds < MostSecondsToResume,
            "from `kill -9` in a chunk until a new process has finished it",
            $"{seconds:F0} s"
        );
    }

    private static bool IsRunning(JsonNode status) => (string)status["state"] == "running";

    private static bool HasSucceeded(JsonNode status) => (string)status["state"] == "succeeded";

    // The job and the route have the same members, and the route's quantiles are exact.
    private static async Task CheckMergingAsync()
    {
        using var service = await ServiceProcess.StartAsync(("Limits:BudgetSeconds", "600"));
        using var response = await service.Client.PostAsync("/ensemble", Json(LargeEnsemble));
        var exact = JsonNode.Parse(await response.Content.ReadAsStringAsync());

        string job = await service.SubmitAsync(Json($$"""{'route': '/ensemble', 'request': {{LargeEnsemble}} }"""));
        var status = await service.UntilEndedAsync(job);
        var merged = JsonNode.Parse(await service.Client.GetStringAsync($"{job}/result"));

        // The total counts the merging as well.
        int parts = (int)status["total"] - 1;
        double peakError = WorstError(PeakQuantiles(exact), PeakQuantiles(merged));
        double bandError = WorstError(BandValues(exact), BandValues(merged));
        Report.Row(
            holds: parts > 1,
            $"100,000 members of `seihrd` in {parts} parts, beside exact quantiles",
            $"the peak of H within {100 * peakError:G2}%, and its bands within {100 * bandError:G2}%"
        );
    }

    private static IEnumerable<double> PeakQuantiles(JsonNode reply) =>
        reply["outcomes"]["peaks"]["H"]["value"]["quantiles"].AsObject().Select(level => (double)level.Value);

    private static IEnumerable<double> BandValues(JsonNode reply) =>
        reply["bands"]["H"].AsObject().SelectMany(level => level.Value.AsArray()).Select(value => (double)value);

    /// <summary>Relative to the exact value, or to one person if that is more.</summary>
    private static double WorstError(IEnumerable<double> exact, IEnumerable<double> merged) =>
        exact.Zip(merged, (wanted, found) => Math.Abs(wanted - found) / Math.Max(wanted, 1)).Max();
}
