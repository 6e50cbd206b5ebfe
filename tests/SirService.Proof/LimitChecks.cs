using System.Diagnostics;

namespace SirService.Proof;

/// <summary>Each limit at its default, under a 1 GB heap: a request at it, and one just past it.</summary>
internal static class LimitChecks
{
    private const int MostMillisecondsToRefuse = 1000;
    private const string WideFile = "`/describe` of a wide Parquet group, cells";

    /// <param name="word">Runs only the rows that have it in their name; null for all.</param>
    public static async Task RunAsync(string word)
    {
        Report.Table("limit", "default", "at it", "one past it", "peak memory");
        foreach (var limit in LimitList.All.Where(limit => limit.Name.Contains(word ?? "", StringComparison.Ordinal)))
            await CheckAsync(limit);
        if (WideFile.Contains(word ?? "", StringComparison.Ordinal))
            await DescribeWideFileAsync();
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

        bool isInTime = limit.ShowsOnlyByReading || pastIt.Milliseconds < MostMillisecondsToRefuse;
        bool isRefused = pastIt.Status is 400 or 413;
        Report.Row(
            holds: atIt.IsOk && isRefused && isInTime,
            limit.Name,
            $"{limit.Default:N0}",
            InSeconds(atIt),
            $"{pastIt.Status} in {pastIt.Milliseconds:F0} ms",
            $"{service.PeakMegabytes():N0} MB"
        );
    }

    // It has no limit of its own, and every column is read at once.
    private static async Task DescribeWideFileAsync()
    {
        const int Rows = 2_000_000;
        const int Columns = 64;
        using var service = await ServiceProcess.StartAsync(Calls.OneGigabyteHeap);
        var answer = await service.TimeAsync("/describe", SizedParquet.Wide(Rows, Columns));
        Report.Row(
            answer.IsOk,
            WideFile,
            $"{Rows * Columns:N0}",
            InSeconds(answer),
            "no limit",
            $"{service.PeakMegabytes():N0} MB"
        );
    }

    private static string InSeconds(Answer answer) => $"{answer.Status} in {answer.Milliseconds / 1000:F1} s";

    private static async Task<Answer> TimeWholeJobAsync(ServiceProcess service, HttpContent request)
    {
        var clock = Stopwatch.StartNew();
        string job = await service.SubmitAsync(request);
        await service.UntilEndedAsync(job);
        var result = await service.TimeAsync($"{job}/result");
        return new Answer(result.Status, clock.Elapsed.TotalMilliseconds);
    }
}
