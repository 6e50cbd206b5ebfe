namespace SirService.Api.Hosting;

internal sealed class TelemetrySettings
{
    /// <summary>Whether /metrics is served.</summary>
    public bool Prometheus { get; set; } = true;
}
