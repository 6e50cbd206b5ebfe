namespace SirService.Core.Simulation.Recording;

/// <summary>What a solver did.</summary>
internal sealed record Work(SolverMethod Method, long Steps, long Evaluations)
{
    /// <summary>With the steps and evaluations of an earlier pass added.</summary>
    public Work Including(Work earlier) => new(Method, Steps + earlier.Steps, Evaluations + earlier.Evaluations);
}
