namespace SirService.Core;

/// <summary>What the solver did.</summary>
public sealed record SolverReply
{
    internal SolverReply() { }

    /// <summary>The method as run: for <c>auto</c>, <c>rosenbrock</c> if it went implicit at all.</summary>
    public required SolverMethod Method { get; init; }

    /// <summary>The number of steps taken, those that checked the accuracy included.</summary>
    public required long Steps { get; init; }

    /// <summary>The number of times that the rates were evaluated.</summary>
    public required long Evaluations { get; init; }

    /// <summary>The seed of a random method; otherwise null.</summary>
    public required long? Seed { get; init; }
}
