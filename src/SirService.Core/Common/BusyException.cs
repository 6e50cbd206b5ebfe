namespace SirService.Core;

/// <summary>What stands in the way of a sound request.</summary>
internal enum Shortage
{
    /// <summary>The service is full, or a part of it is down.</summary>
    OfService,

    /// <summary>This caller is past a limit of its own.</summary>
    OfCallersQuota,
}

/// <summary>The request is sound, and may succeed if it is sent again later.</summary>
internal sealed class BusyException(int retryAfterSeconds, Phrase reason, Shortage shortage = Shortage.OfService)
    : Exception
{
    public int RetryAfterSeconds => retryAfterSeconds;

    public Shortage Shortage => shortage;

    public Phrase Phrase => $"{reason} Try again in {retryAfterSeconds} seconds.";

    public override string Message => Phrase.ToString();
}
