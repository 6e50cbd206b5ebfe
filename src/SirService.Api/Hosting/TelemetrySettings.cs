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
