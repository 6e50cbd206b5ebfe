using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Text.Json;
using SirService.Api.Hosting;

namespace SirService.Api.Telemetry;

/// <summary>The service's own metrics and spans. No label holds anything that a caller wrote.</summary>
internal sealed class Signals
{
    public const string Name = "SirService";

    private static readonly ActivitySource Spans = new(Name);

    private readonly Meter meter;
    private readonly Counter<long> lookups,
        failures;

    public Signals(IMeterFactory meters)
    {
        meter = meters.Create(Name);
        lookups = meter.CreateCounter<long>(
            "sir.cache.lookups",
            "{reply}",
            "Computed replies, by whether they came from the cache."
        );
        failures = meter.CreateCounter<long>(
            "sir.solver.failures",
            "{failure}",
            "Requests and job items that could not be computed, by cause."
        );
        meter.CreateObservableGauge<long>(
            "sir.jobs.chunks",
            () => ChunksLeft is { } left ? [new(left)] : [],
            "{chunk}",
            "Unfinished chunks of all jobs, as this worker last saw them."
        );
    }

    public long? ChunksLeft { get; set; }

    public static Activity? Start(string name) => Spans.StartActivity(name);

    public void Watch(string name, string unit, string description, Func<long> read) =>
        meter.CreateObservableGauge(name, read, unit, description);

    public void CountLookup(string outcome) => lookups.Add(1, new KeyValuePair<string, object?>("result", outcome));

    public ProblemReply Count(ProblemReply problem)
    {
        if (problem.Cause is { } cause)
            failures.Add(
                1,
                new KeyValuePair<string, object?>(
                    "cause",
                    JsonNamingPolicy.KebabCaseLower.ConvertName(cause.ToString())
                )
            );
        return problem;
    }
}
