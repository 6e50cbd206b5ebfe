namespace SirService.Proof;

/// <summary>One limit, and how to make a request of any size in that respect.</summary>
internal sealed record Limit(string Name, string Route, long Default, Func<long, HttpContent> RequestOfSize)
{
    /// <summary>The file must be read that far, so its refusal need not be quick.</summary>
    public bool ShowsOnlyByReading { get; init; }
}
