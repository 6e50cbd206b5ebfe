namespace SirService.Core.Problems;

/// <summary>An event: people moved at an instant, once or at regular times.</summary>
/// <param name="Time">Of the first firing.</param>
/// <param name="Size">A number of people, or a fraction of the source.</param>
internal sealed record Transfer(double Time, double Size)
{
    // How a fingerprint spells the world outside.
    private const int Outside = -1;

    /// <summary>The compartment that people leave; null where they arrive from outside.</summary>
    public int? Source { get; init; }

    /// <summary>The compartment that people enter; null where they depart.</summary>
    public int? Target { get; init; }

    public bool IsFraction { get; init; }

    /// <summary>The time between two firings.</summary>
    public double Every { get; init; }

    /// <summary>How many times it fires.</summary>
    public int Count { get; init; } = 1;

    /// <summary>Null for all groups.</summary>
    public int[]? Groups { get; init; }

    public void AddTo(FingerprintBuilder key)
    {
        key.Add(Time).Add(Every).Add(Count);
        key.Add(Source ?? Outside).Add(Target ?? Outside);
        key.Add(Size).Write(IsFraction).Add(Groups);
    }
}
