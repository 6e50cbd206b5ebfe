using System.Threading.RateLimiting;

namespace SirService.Api.Http.Access;

/// <summary>Counts each caller's requests in this process, a minute at a time.</summary>
internal sealed class CallerLimits(AccessSettings settings) : IDisposable
{
    private static readonly TimeSpan Window = TimeSpan.FromMinutes(1);

    private readonly PartitionedRateLimiter<string>? limiter = settings.RequestsPerMinute is { } most
        ? Create(most)
        : null;

    /// <summary>Null where the request may go ahead.</summary>
    public int? SecondsToWait(string caller)
    {
        using var lease = limiter?.AttemptAcquire(caller);
        if (lease is null || lease.IsAcquired)
            return null;

        var wait = lease.TryGetMetadata(MetadataName.RetryAfter, out var retryAfter) ? retryAfter : Window;
        return (int)Math.Ceiling(wait.TotalSeconds);
    }

    public void Dispose() => limiter?.Dispose();

    private static PartitionedRateLimiter<string> Create(int mostInWindow)
    {
        FixedWindowRateLimiterOptions OptionsFor(string caller) =>
            new() { PermitLimit = mostInWindow, Window = Window };

        return PartitionedRateLimiter.Create<string, string>(caller =>
            RateLimitPartition.GetFixedWindowLimiter(caller, OptionsFor)
        );
    }
}
