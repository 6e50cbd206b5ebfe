using System.Threading.RateLimiting;

namespace SirService.Api.Http.Access;

/// <summary>Counts each caller's requests in this process, a minute at a time.</summary>
internal sealed class CallerLimits(AccessSettings settings) : IDisposable
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly PartitionedRateLimiter<string>? limiter = settings.RequestsPerMinute is not { } most
        ? null
        : PartitionedRateLimiter.Create<string, string>(caller =>
            RateLimitPartition.GetFixedWindowLimiter(caller, _ => new() { PermitLimit = most, Window = Window })
        );

    /// <summary>Null where the request may go ahead.</summary>
    public int? SecondsToWait(string caller)
    {
        using var lease = limiter?.AttemptAcquire(caller);
        return lease is null or { IsAcquired: true }
            ? null
            : (int)
                Math.Ceiling(
                    (lease.TryGetMetadata(MetadataName.RetryAfter, out var wait) ? wait : Window).TotalSeconds
                );
    }

    public void Dispose() => limiter?.Dispose();
}
