namespace SirService.Api.Hosting;

/// <summary>The request is sound, and may succeed if it is sent again later.</summary>
internal sealed class BusyException(
    int retryAfterSeconds,
    string reason,
    int status = StatusCodes.Status503ServiceUnavailable
) : Exception($"{reason} Try again in {retryAfterSeconds} seconds.")
{
    public int RetryAfterSeconds => retryAfterSeconds;

    public int Status => status;
}
