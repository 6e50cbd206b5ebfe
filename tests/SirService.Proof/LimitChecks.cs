using System.Diagnostics;

namespace SirService.Proof;

/// <summary>Each limit at its default, under a 1 GB heap: a request at it, and one just past it.</summary>
internal static class LimitChecks
{
    private const int Megabyte = 1 << 20;
    private const int MostMillisecondsToRefuse = 1000;
    private const string SeriesOfOnePlace = "/series?value=casos&filter=lugar:lugar 7";

    private static readonly Limit[] Limits =
    [
        new("JSON body, bytes", "/simulate", 4 * Megabyte, SizedRequests.Padded),
        new("file, bytes", SeriesOfOnePlace, 200 * Megabyte, SizedFiles.Csv),
        new("unpacked workbook, bytes", SeriesOfOnePlace, 500 * Megabyte, SizedFiles.Workbook),
        new("reported points", "/simulate", 200_000, SizedRequests.Points),
        new("numbers in a reply", "/simulate", 5_000_000, SizedRequests.ReplyNumbers),
        new("fixed steps", "/simulate", 100_000_000, SizedRequests.FixedSteps),
        new("compartments", "/simulate", 2000, SizedRequests.Compartments),
        new("compartments times 200 groups", "/simulate", 2000, SizedRequests.CompartmentsOver200Groups),
        new("groups", "/simulate", 200, SizedRequests.Groups),
        new("expression length", "/simulate", 4000, SizedRequests.ExpressionLength),
        new("expression depth", "/simulate", 64, SizedRequests.ExpressionDepth),
        new("interventions", "/simulate", 2000, SizedRequests.Interventions),
        new("event firings", "/simulate", 100_000, SizedRequests.EventFirings),
        new("members", "/ensemble", 100_000, SizedRequests.Ensemble),
        new("sweep runs", "/sweep", 100_000, SizedRequests.Sweep),
        new("members in a job", "/jobs", 10_000_000, SizedRequests.EnsembleJob),
        new("sweep runs in a job", "/jobs", 10_000_000, SizedRequests.SweepJob),
    ];

    public static async Task RunAsync()
    {
        Report.Table("limit", "default", "at it", "one past it", "peak memory");
        foreach (var limit in Limits)
            await CheckAsync(limit);
    }

    private static async Task CheckAsync(Limit limit)
    {
        using var service = await ServiceProcess.StartAsync(Calls.OneGigabyteHeap);
        var pastIt = await service.TimeAsync(limit.Route, limit.RequestOfSize(limit.Default + 1));

        var largest = limit.RequestOfSize(limit.Default);
        var atIt =
            limit.Route == "/jobs"
                ? await TimeWholeJobAsync(service, largest)
                : await service.TimeAsync(limit.Route, largest);

        bool isRefusedQuickly = pastIt is { Status: 400 or 413, Milliseconds: < MostMillisecondsToRefuse };
        Report.Row(
            holds: atIt.IsOk && isRefusedQuickly,
            limit.Name,
            $"{limit.Default:N0}",
            $"{atIt.Status} in {atIt.Milliseconds / 1000:F1} s",
            $"{pastIt.Status} in {pastIt.Milliseconds:F0} ms",
            $"{service.PeakMegabytes():N0} MB"
        );
    }

    private static async Task<Answer> TimeWholeJobAsync(ServiceProcess service, HttpContent request)
    {
        var clock = Stopwatch.StartNew();
        string job = await service.SubmitAsync(request);
        await service.UntilEndedAsync(job);
        var result = await service.TimeAsync($"{job}/result");
        return new Answer(result.Status, clock.Elapsed.TotalMilliseconds);
    }

    private sealed record Limit(string Name, string Route, int Default, Func<int, HttpContent> RequestOfSize);
}
