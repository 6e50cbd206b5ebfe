namespace SirService.Core.Problems;

/// <summary>An event: people moved at an instant, once or at regular times.</summary>
/// <param name="Time">Of the first firing.</param>
/// <param name="Size">A number of people, or a fraction of the source.</param>
internal sealed record Transfer(double Time, double Size)
{
    // How a fingerprint spells the world outside.
    private const int Outside = -1;

    // TRANSITIONAL
    [Obsolete("Use new Transfer(time, size) { Source = ..., Target = ... }.", DiagnosticId = "SIR001")]
    public Transfer(
        double Time,
        int From,
        int To,
        double Size,
        bool IsFraction = false,
        double Every = 0,
        int Count = 1,
        int[]? Groups = null
    )
        : this(Time, Size)
    {
        Source = From < 0 ? null : From;
        Target = To < 0 ? null : To;
        this.IsFraction = IsFraction;
        this.Every = Every;
        this.Count = Count;
        this.Groups = Groups;
    }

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

    // TRANSITIONAL
    [Obsolete("Use Source, which is null for the world outside.", DiagnosticId = "SIR001")]
    public int From => Source ?? -1;

    // TRANSITIONAL
    [Obsolete("Use Target, which is null for the world outside.", DiagnosticId = "SIR001")]
    public int To => Target ?? -1;

    public void AddTo(FingerprintBuilder key)
    {
        key.Add(Time).Add(Every).Add(Count);
        key.Add(Source ?? Outside).Add(Target ?? Outside);
        key.Add(Size).Write(IsFraction).Add(Groups);
    }
}
