using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Http;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>The real program, and a server on loopback that plays the OpenTelemetry collector.</summary>
public class TelemetryTests
{
    // What SendTraffic leaves in the metrics.
    private static readonly string[] ScrapedLines =
    [
        """sir_cache_lookups_total.*"hit"} 2""",
        """sir_cache_lookups_total.*"miss"} 1""",
        """sir_solver_failures_total.*"blow-up"} 2""",
        "sir_queue_depth.* 0",
        "sir_jobs_chunks.* [01]",
        """http_server_request_duration_seconds_count.*"200".*"/simulate".* 3""",
    ];

    private readonly ConcurrentQueue<Export> exports = new();

    [Fact]
    public async Task Metrics_are_scraped_and_pushed_and_traces_hold_nothing_that_a_caller_wrote()
    {
        await using var collector = await StubServer.StartAsync(KeepExport);
        using var service = await ServiceProcess.StartAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "200"),
            ("OTEL_BSP_SCHEDULE_DELAY", "200")
        );

        await SendTraffic(service.Client);

        await Eventually(() => WasExported("/v1/traces", "POST /simulate"));
        await Eventually(() => WasExported("/v1/traces", "job chunk"));
        await Eventually(() => WasExported("/v1/metrics", "sir.solver.failures"));
        Assert.DoesNotContain(exports, export => export.Body.Contains("hidden"));
        Assert.DoesNotContain("hidden", service.Log);

        string scraped = await service.Client.GetStringAsync("/metrics");
        foreach (string line in ScrapedLines)
            Assert.Matches($"(?m)^{line}$", scraped);
    }

    /// <summary>Writes "hidden" in a header, in a query's name and value, and in a body.</summary>
    private static async Task SendTraffic(HttpClient client)
    {
        client.DefaultRequestHeaders.UserAgent.ParseAdd("hidden");
        for (int i = 0; i < 3; i++)
            await Post("/simulate?locale=pt-hidden", Simulations.Sir, client: client);
        await Post("/simulate?hidden=1", "{ 'model': 'hidden' }", status: 400, client);
        await Post("/simulate", Simulations.BlowUp, status: 422, client);
        await client.Run(JobCalls.Batch("/simulate", Simulations.BlowUp));
    }

    private async Task KeepExport(HttpContext context)
    {
        // Latin-1 reads any bytes, and leaves the ASCII texts within the protobuf to be searched.
        using var reader = new StreamReader(context.Request.Body, Encoding.Latin1);
        string body = await reader.ReadToEndAsync();
        exports.Enqueue(new Export(context.Request.Path, body));
    }

    private bool WasExported(string path, string text) =>
        exports.Any(export => export.Path == path && export.Body.Contains(text));

    private sealed record Export(string Path, string Body);
}
