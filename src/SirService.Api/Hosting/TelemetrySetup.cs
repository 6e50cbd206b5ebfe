using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using SirService.Api.Http.Caching;
using SirService.Api.Http.Load;
using SirService.Api.Http.Replies;
using SirService.Api.Http.Telemetry;
using SirService.Jobs.Running;

namespace SirService.Api.Hosting;

internal sealed class TelemetrySettings
{
    /// <summary>Whether /metrics is served.</summary>
    public bool Prometheus { get; set; } = true;
}

internal static class TelemetrySetup
{
    // OpenTelemetry's own settings, which its exporter reads for itself.
    private const string Endpoint = "OTEL_EXPORTER_OTLP_ENDPOINT",
        Protocol = "OTEL_EXPORTER_OTLP_PROTOCOL";

    // Most replies take less than the first of the standard buckets, which is 5 ms.
    private static readonly double[] Seconds =
    [
        0.0005,
        0.001,
        0.0025,
        0.005,
        0.01,
        0.025,
        0.05,
        0.1,
        0.25,
        0.5,
        1,
        2.5,
        5,
        10,
        30,
    ];

    public static WebApplicationBuilder AddTelemetry(this WebApplicationBuilder builder)
    {
        var configuration = builder.Configuration;
        bool isScraped = !"false".Equals(configuration["Telemetry:Prometheus"], StringComparison.OrdinalIgnoreCase),
            isPushed = !string.IsNullOrEmpty(configuration[Endpoint]);
        builder
            .Services.AddSingleton<Signals>()
            .AddSettings<TelemetrySettings>("Telemetry", $"{Endpoint} must be an http or https address.", _ =>
                !isPushed
                || (
                    Uri.TryCreate(configuration[Endpoint], UriKind.Absolute, out var uri)
                    && uri.Scheme is "http" or "https"
                )
            )
            .Validate(
                _ => !isPushed || configuration[Protocol] is null or "" or "grpc" or "http/protobuf",
                $"{Protocol} must be grpc or http/protobuf."
            );
        if (!isScraped && !isPushed)
            return builder;

        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource.AddService("sir-service", serviceVersion: Startup.Version).AddEnvironmentVariableDetector()
            )
            .WithMetrics(metrics =>
            {
                metrics
                    .AddMeter(Signals.Name, "Microsoft.AspNetCore.Hosting", "System.Runtime")
                    .AddView(
                        "http.server.request.duration",
                        new ExplicitBucketHistogramConfiguration { Boundaries = Seconds }
                    );
                if (isScraped)
                    metrics.AddPrometheusExporter();
            });
        if (!isPushed)
            return builder;

        // A query holds titles and the names of columns, and a user agent is the caller's text too.
        telemetry
            .WithTracing(traces =>
                traces
                    .AddSource(Signals.Name)
                    .AddAspNetCoreInstrumentation(requests =>
                    {
                        requests.Filter = context =>
                            !context.Request.Path.StartsWithSegments("/health") && context.Request.Path != "/metrics";
                        requests.EnrichWithHttpResponse = (span, response) =>
                            span.SetTag("url.query", null)
                                .SetTag("user_agent.original", null)
                                .SetTag("sir.cache", CachedReply.Outcome(response));
                    })
            )
            .UseOtlpExporter();
        return builder;
    }

    public static void MapMetrics(this WebApplication app)
    {
        var (signals, queue, cache) = (
            app.Services.GetRequiredService<Signals>(),
            app.Services.GetRequiredService<WorkQueue>(),
            app.Services.GetRequiredService<ReplyCache>()
        );
        var turnstile = app.Services.GetRequiredService<Turnstile>();
        signals.Watch("sir.queue.depth", "{request}", "Heavy requests that wait for their turn.", () => queue.Waiting);
        signals.Watch("sir.queue.light", "{request}", "Other requests that wait for a core.", () => turnstile.Waiting);
        signals.Watch("sir.cache.size", "By", "The weight of the replies cached in this process.", () => cache.Bytes);
        var worker = app.Services.GetRequiredService<JobWorker>();
        signals.Watch(
            "sir.jobs.chunks",
            "{chunk}",
            "Unfinished chunks of all jobs, as this worker last saw them.",
            () => worker.ChunksLeft
        );
        if (app.Services.GetRequiredService<TelemetrySettings>().Prometheus)
            app.MapPrometheusScrapingEndpoint();
    }
}
