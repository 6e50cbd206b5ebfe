using System.Diagnostics;
using static SirService.Proof.Calls;

namespace SirService.Proof;

/// <summary>
/// Offers five times what the service can serve for a minute, on a clock that does not wait for replies.
/// </summary>
internal static class Overload
{
    private const int OverloadFactor = 5;
    private const int FloodSeconds = 60;
    private const int FloodTickMilliseconds = 2;
    private const int CapacitySeconds = 10;
    private const int CapacityCallers = 8;

    // What the service promises under a flood.
    private const int MostHealthMilliseconds = 1000;
    private const int MostMegabytes = 1024;
    private const int MostSlideP99Milliseconds = 100;
    private const int MostSlideP99BesideEnsembles = 50;

    // The host's own speed moves by a third, so a rate within that of the first counts as full.
    private const double LeastShareOfRateAfterwards = 0.7;

    public static async Task RunAsync(string word)
    {
        Report.Table(
            "requests",
            "served a second, before",
            "offered a second",
            "replies",
            "slowest health check",
            "small `/simulate`, p99",
            "peak memory",
            "rate afterwards"
        );
        (string Name, string Route, Func<string> Request)[] floods =
        [
            ("7,301 points", "/simulate", ManyPoints),
            ("730,000 fixed steps", "/simulate", ManySteps),
            ("10,000 members", "/ensemble", ManyMembers),
        ];
        foreach (var flood in floods.Where(flood => flood.Name.Contains(word ?? "", StringComparison.Ordinal)))
            await CheckAsync(flood.Name, flood.Route, flood.Request);
    }

    private static string ManyPoints() =>
        $$"""{'model': 'seihrd', 'population': {{NewPopulation()}}, 'time': {'step': 0.05} }""";

    private static string ManySteps() =>
        $$"""{'model': 'sir', 'population': {{NewPopulation()}}, 'solver': {'method': 'rk4', 'step': 5e-4} }""";

    private static string ManyMembers() =>
        $$"""
            {'simulation': {'model': 'sir', 'population': {{NewPopulation()}} }, 'members': 10000,
             'uncertain': [{'parameter': 'r0', 'distribution': 'uniform', 'min': 2, 'max': 3}]}
            """;

    private static async Task CheckAsync(string name, string route, Func<string> request)
    {
        var trial = await MeasureAsync(route, request);

        double mostP99 = route == "/ensemble" ? MostSlideP99BesideEnsembles : MostSlideP99Milliseconds;
        bool holds = Withstood(trial) && trial.SlideP99 < mostP99 && trial.RefusedSlides == 0;
        var statuses = trial.Flood.CountBy(answer => answer.Status).OrderBy(count => count.Key);
        Report.Row(
            holds,
            name,
            $"{trial.RateBefore:F0}",
            $"{trial.Flood.Length / (double)FloodSeconds:F0}",
            string.Join(", ", statuses.Select(count => $"{count.Value:N0} × {count.Key}")),
            $"{trial.SlowestHealthCheck:F0} ms",
            $"{trial.SlideP99:F0} ms, {trial.RefusedSlides} of {trial.Slides.Count:N0} refused",
            $"{trial.PeakMegabytes} MB",
            $"{100 * trial.RateAfter / trial.RateBefore:F0}%"
        );
    }

    private static bool Withstood(Trial trial)
    {
        bool servedOrDeclined = trial.Flood.Concat(trial.Slides).All(answer => answer.Status is 200 or 429 or 503);
        bool stayedHealthy =
            trial.HealthChecks.TrueForAll(answer => answer.IsOk) && trial.SlowestHealthCheck < MostHealthMilliseconds;
        bool recovered = trial.RateAfter > LeastShareOfRateAfterwards * trial.RateBefore;
        return servedOrDeclined && stayedHealthy && trial.PeakMegabytes < MostMegabytes && recovered;
    }

    private static async Task<Trial> MeasureAsync(string route, Func<string> request)
    {
        using var service = await ServiceProcess.StartAsync(OneGigabyteHeap);
        Task<Answer> Ask() => service.TimeAsync(route, Json(request()));

        // A warm-up, which is not counted.
        await Task.WhenAll(ServedPerSecondAsync(Ask), service.SlideAsync());
        double rateBefore = await ServedPerSecondAsync(Ask);

        var flood = FloodAsync(Ask, OverloadFactor * rateBefore);
        var healthChecks = RepeatDuringAsync(flood, pauseMilliseconds: 100, () => service.TimeAsync("/health/ready"));
        var slides = RepeatDuringAsync(flood, pauseMilliseconds: 20, service.SlideAsync);
        await Task.WhenAll(flood, healthChecks, slides);

        double rateAfter = await ServedPerSecondAsync(Ask);
        return new Trial(rateBefore, await flood, await healthChecks, await slides, rateAfter, service.PeakMegabytes());
    }

    private static async Task<double> ServedPerSecondAsync(Func<Task<Answer>> ask)
    {
        var clock = Stopwatch.StartNew();
        var period = Task.Delay(TimeSpan.FromSeconds(CapacitySeconds));
        Task<List<Answer>> Caller() => RepeatDuringAsync(period, pauseMilliseconds: 0, ask);

        var answersByCaller = await Task.WhenAll(Enumerable.Range(0, CapacityCallers).Select(_ => Caller()));
        int served = answersByCaller.Sum(answers => answers.Count(answer => answer.IsOk));
        return served / clock.Elapsed.TotalSeconds;
    }

    private static async Task<Answer[]> FloodAsync(Func<Task<Answer>> ask, double perSecond)
    {
        int DueBy(double seconds) => (int)(perSecond * Math.Min(FloodSeconds, seconds));

        var clock = Stopwatch.StartNew();
        List<Task<Answer>> sent = [];
        while (sent.Count < DueBy(FloodSeconds))
        {
            while (sent.Count < DueBy(clock.Elapsed.TotalSeconds))
                sent.Add(ask());
            await Task.Delay(FloodTickMilliseconds);
        }

        return await Task.WhenAll(sent);
    }

    /// <summary>What was seen before, during and after one flood.</summary>
    private sealed record Trial(
        double RateBefore,
        Answer[] Flood,
        List<Answer> HealthChecks,
        List<Answer> Slides,
        double RateAfter,
        long PeakMegabytes
    )
    {
        public double SlowestHealthCheck => HealthChecks.Max(answer => answer.Milliseconds);

        public double SlideP99 => Answer.P99Milliseconds(Slides);

        public int RefusedSlides => Slides.Count(answer => !answer.IsOk);
    }
}
