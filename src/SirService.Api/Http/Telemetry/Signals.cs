using System.Diagnostics.Metrics;
using System.Text.Json;
using SirService.Core;

namespace SirService.Api.Http.Telemetry;

/// <summary>The service's own metrics. No label holds anything that a caller wrote.</summary>
internal sealed class Signals
{
    public const string Name = "SirService";

    private readonly Meter meter;
    private readonly Counter<long> lookups;
    private readonly Counter<long> failures;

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
    }

    /// <summary>A gauge, which has no value while <paramref name="read"/> gives null.</summary>
    public void Watch(string name, string unit, string description, Func<long?> read) =>
        meter.CreateObservableGauge<long>(name, () => read() is { } value ? [new(value)] : [], unit, description);

    public void CountLookup(string outcome) => lookups.Add(1, new KeyValuePair<string, object?>("result", outcome));

    public void CountFailure(Failure cause)
    {
        string label = JsonNamingPolicy.KebabCaseLower.ConvertName(cause.ToString());
        failures.Add(1, new KeyValuePair<string, object?>("cause", label));
    }
}
