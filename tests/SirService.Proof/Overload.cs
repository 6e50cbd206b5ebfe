using System.Diagnostics;
using static SirService.Proof.Calls;

namespace SirService.Proof;

/// <summary>Offers five times what the service can serve for a minute, on a clock that does not wait for replies.</summary>
internal static class Overload
{
    private const int Factor = 5,
        Seconds = 60,
        MeasuringSeconds = 10,
        Callers = 8;

    private static int asked;

    public static async Task RunAsync()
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
        await RunAsync("7,301 points", "/simulate", () =>
            $"{{'model': 'seihrd', 'population': {People()}, 'time': {{'step': 0.05}} }}"
        );
        await RunAsync("730,000 fixed steps", "/simulate", () =>
            $"{{'model': 'sir', 'population': {People()}, 'solver': {{'method': 'rk4', 'step': 5e-4}} }}"
        );
        await RunAsync("10,000 members", "/ensemble", () =>
            $"{{'simulation': {{'model': 'sir', 'population': {People()} }}, 'members': 10000, 'uncertain': [{{'parameter': 'r0', 'distribution': 'uniform', 'min': 2, 'max': 3}}]}}"
        );
    }

    /// <summary>A request such as a slider sends, and never the same twice.</summary>
    public static Task<Answer> Slide(ServiceProcess service) =>
        service.TimeAsync("/simulate", Json($"{{'model': 'sir', 'population': {People()} }}"));

    private static int People() => 1_000_000 + Interlocked.Increment(ref asked);

    private static async Task RunAsync(string name, string route, Func<string> request)
    {
        using var service = await ServiceProcess.StartAsync(OneGigabyteHeap);
        Task<Answer> Ask() => service.TimeAsync(route, Json(request()));

        await Task.WhenAll(Capacity(Ask), Slide(service));
        double before = await Capacity(Ask);
        var flood = Flood(Ask, Factor * before);
        var (health, slides) = (
            WhileAsync(flood, 100, () => service.TimeAsync("/health/ready")),
            WhileAsync(flood, 20, () => Slide(service))
        );
        var statuses = (await flood).CountBy(answer => answer.Status).OrderBy(count => count.Key).ToList();
        double slowestCheck = (await health).Max(answer => answer.Milliseconds),
            p99 = Report.P99((await slides).Select(answer => answer.Milliseconds)),
            after = await Capacity(Ask);
        int refusedSlides = (await slides).Count(answer => answer.Status != 200);

        // The host's own speed moves by a third, so a rate within that of the first counts as full.
        bool holds =
            statuses
                .Select(count => count.Key)
                .Concat((await slides).Select(answer => answer.Status))
                .All(status => status is 200 or 429 or 503)
            && (await health).TrueForAll(answer => answer.Status == 200)
            && slowestCheck < 1000
            && service.PeakMegabytes() < 1024
            && after > 0.7 * before
            && (route != "/ensemble" || (p99 < 50 && refusedSlides == 0));
        Report.Row(
            holds,
            name,
            $"{before:F0}",
            $"{(await flood).Length / (double)Seconds:F0}",
            string.Join(", ", statuses.Select(count => $"{count.Value:N0} × {count.Key}")),
            $"{slowestCheck:F0} ms",
            $"{p99:F0} ms, {refusedSlides} of {(await slides).Count:N0} refused",
            $"{service.PeakMegabytes()} MB",
            $"{100 * after / before:F0}%"
        );
    }

    private static async Task<double> Capacity(Func<Task<Answer>> ask)
    {
        var (clock, time) = (Stopwatch.StartNew(), Task.Delay(MeasuringSeconds * 1000));
        var answers = await Task.WhenAll(Enumerable.Range(0, Callers).Select(_ => WhileAsync(time, 0, ask)));
        return answers.Sum(each => each.Count(answer => answer.Status == 200)) / clock.Elapsed.TotalSeconds;
    }

    private static async Task<Answer[]> Flood(Func<Task<Answer>> ask, double perSecond)
    {
        var (clock, sent) = (Stopwatch.StartNew(), new List<Task<Answer>>());
        for (; sent.Count < (int)(perSecond * Seconds); await Task.Delay(2))
        {
            while (sent.Count < (int)(perSecond * Math.Min(Seconds, clock.Elapsed.TotalSeconds)))
                sent.Add(ask());
        }

        return await Task.WhenAll(sent);
    }
}
