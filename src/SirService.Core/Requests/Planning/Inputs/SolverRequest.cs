namespace SirService.Core;

/// <summary>The numerical method.</summary>
public sealed record SolverRequest
{
    /// <summary>
    /// Default <c>auto</c>: <c>tsit5</c>, going over to <c>rosenbrock</c> when the problem is stiff. The fixed-step
    /// methods give their textbook result.
    /// </summary>
    public SolverMethod? Method { get; init; }

    /// <summary>For a fixed-step method: its step, in units of time. Default <c>time.step</c>.</summary>
    public double? Step { get; init; }

    /// <summary>
    /// For an adaptive method: the error allowed in a step, as a share of each value. Giving a tolerance replaces the
    /// promise of six digits.
    /// </summary>
    public double? RelativeTolerance { get; init; }

    /// <summary>
    /// For an adaptive method: the error allowed in a step, in people. Control of infected compartments stays relative.
    /// </summary>
    public double? AbsoluteTolerance { get; init; }

    /// <summary>For a random method: the same seed gives the same run. Default 0.</summary>
    public long? Seed { get; init; }
}
