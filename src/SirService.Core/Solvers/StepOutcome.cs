namespace SirService.Core.Solvers;

/// <summary>How an attempt to advance ended.</summary>
internal enum StepOutcome
{
    Taken,

    /// <summary>The step shrank until it no longer moved the time.</summary>
    TooSmall,

    /// <summary>An implicit method could not solve a step whose width is fixed.</summary>
    NoConvergence,
}
