namespace SirService.Core.Problems;

/// <summary>How to solve a problem.</summary>
/// <param name="Method">The method asked for.</param>
/// <param name="Step">For a fixed-step method, which needs it.</param>
/// <param name="RelativeTolerance">For an adaptive method; null leaves it to the simulator.</param>
/// <param name="AbsoluteTolerance">For an adaptive method; null leaves it to the simulator.</param>
/// <param name="Seed">For a random method.</param>
internal sealed record SolverSettings(
    SolverMethod Method,
    double? Step = null,
    double? RelativeTolerance = null,
    double? AbsoluteTolerance = null,
    long Seed = 0
)
{
    public bool IsAdaptive => Method is SolverMethod.Auto or SolverMethod.Tsit5 or SolverMethod.Rosenbrock;

    public bool IsRandom => Method is SolverMethod.Gillespie or SolverMethod.TauLeap;

    public bool IsFixedStep => Method is SolverMethod.Euler or SolverMethod.BackwardEuler or SolverMethod.Rk4;

    public bool HasOwnTolerance => RelativeTolerance is not null || AbsoluteTolerance is not null;

    public void AddTo(FingerprintBuilder key) =>
        key.Write(Method).Add(Step).Add(RelativeTolerance).Add(AbsoluteTolerance).Write(Seed);
}
