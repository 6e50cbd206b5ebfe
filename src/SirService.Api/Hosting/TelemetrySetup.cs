using OpenTelemetry;
using OpenTelemetry.Instrumentation.AspNetCore;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using SirService.Api.Http.Caching;
using SirService.Api.Http.Load;
using SirService.Api.Http.Replies;
using SirService.Api.Http.Telemetry;
using SirService.Jobs.Running;

namespace SirService.Api.Hosting;

internal static class TelemetrySetup
{
    // OpenTelemetry's own settings, which its exporter reads for itself.
    private const string Endpoint = "OTEL_EXPORTER_OTLP_ENDPOINT";
    private const string Protocol = "OTEL_EXPORTER_OTLP_PROTOCOL";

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
        bool isScraped = !"false".Equals(configuration["Telemetry:Prometheus"], StringComparison.OrdinalIgnoreCase);
        bool isPushed = !string.IsNullOrEmpty(configuration[Endpoint]);

        builder.Services.AddSingleton<Signals>();
        var rules = builder.Services.AddSettings<TelemetrySettings>("Telemetry");
        if (!isScraped && !isPushed)
            return builder;

        var telemetry = builder.Services.AddOpenTelemetry().ConfigureResource(NameService).WithMetrics(AddMeters);
        if (isScraped)
            telemetry.WithMetrics(metrics => metrics.AddPrometheusExporter());

        if (isPushed)
        {
            rules.Validate(_ => IsWebAddress(configuration[Endpoint]), $"{Endpoint} must be an http or https address.");
            rules.Validate(
                _ => configuration[Protocol] is null or "" or "grpc" or "http/protobuf",
                $"{Protocol} must be grpc or http/protobuf."
            );
            telemetry.WithTracing(traces => traces.AddSource(Signals.Name).AddAspNetCoreInstrumentation(TraceRequests));
            telemetry.UseOtlpExporter();
        }

        return builder;
    }

    public static void MapMetrics(this WebApplication app)
    {
        var signals = app.Services.GetRequiredService<Signals>();
        var queue = app.Services.GetRequiredService<WorkQueue>();
        var lines = app.Services.GetRequiredService<Lines>();
        var cache = app.Services.GetRequiredService<ReplyCache>();
        var worker = app.Services.GetRequiredService<JobWorker>();
        signals.Watch("sir.queue.depth", "{request}", "Heavy requests that wait for their turn.", () => queue.Waiting);
        signals.Watch("sir.queue.light", "{request}", "Other requests that wait for a core.", () => lines.Waiting);
        signals.Watch("sir.cache.size", "By", "The weight of the replies cached in this process.", () => cache.Bytes);
        signals.Watch(
            "sir.jobs.chunks",
            "{chunk}",
            "Unfinished chunks of all jobs, as this worker last saw them.",
            () => worker.ChunksLeft
        );
        signals.Watch(
            "sir.jobs.stalled",
            "{worker}",
            "1 while this process cannot reach the jobs or their queue.",
            () => worker.IsStalled ? 1 : 0
        );

        if (app.Services.GetRequiredService<TelemetrySettings>().Prometheus)
            app.MapPrometheusScrapingEndpoint();
    }

    private static bool IsWebAddress(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https";

    private static void NameService(ResourceBuilder resource) =>
        resource.AddService("sir-service", serviceVersion: Startup.Version).AddEnvironmentVariableDetector();

    private static void AddMeters(MeterProviderBuilder metrics)
    {
        metrics.AddMeter(Signals.Name, "Microsoft.AspNetCore.Hosting", "System.Runtime");
        metrics.AddView(
            "http.server.request.duration",
            new ExplicitBucketHistogramConfiguration { Boundaries = Seconds }
        );
    }

    private static void TraceRequests(AspNetCoreTraceInstrumentationOptions requests)
    {
        static bool IsMonitoring(PathString path) => path.StartsWithSegments("/health") || path == "/metrics";

        requests.Filter = context => !IsMonitoring(context.Request.Path);
        requests.EnrichWithHttpResponse = (span, response) =>
        {
            // A query holds titles and the names of columns, and a user agent is the caller's text too.
            span.SetTag("url.query", null);
            span.SetTag("user_agent.original", null);
            span.SetTag("sir.cache", CachedReply.Outcome(response));
        };
    }
}
