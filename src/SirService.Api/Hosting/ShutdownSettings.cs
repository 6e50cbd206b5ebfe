namespace SirService.Api.Hosting;

internal sealed class ShutdownSettings
{
    /// <summary>
    /// How long new requests are still taken once readiness has failed, so that a load balancer can notice.
    /// </summary>
    public int DelaySeconds { get; set; }

    /// <summary>How long the requests under way then have to finish.</summary>
    public int DrainSeconds { get; set; } = 30;
}
