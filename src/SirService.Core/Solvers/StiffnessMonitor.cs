using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>Goes implicit while the fastest mode, not the solution, sets the explicit step, and back when it no longer does.</summary>
internal sealed class StiffnessMonitor<T>(IOdeSystem system, IMethod explicitMethod, Tolerance tolerance, double end) where T : struct, IPack<T>
{
    private const int StepsBetweenLooks = 16, LooksToAgree = 3;

    // At tight tolerances a smooth solution keeps step x rate near 0.1, and Tsit5's stability ends at 3.5.
    private const double StiffAbove = 0.8, RelaxedBelow = 0.4;

    // About how many implicit steps a stiff run takes, and the evaluations in an explicit one.
    private const double ImplicitSteps = 200, EvaluationsPerStep = 6;

    private Rosenbrock<T>? implicitMethod;
    private int evidence;

    public bool WentImplicit => implicitMethod is not null;

    /// <summary>The method for the step after the one that just reached <paramref name="state"/>.</summary>
    public IMethod Choose(IMethod current, long steps, double width, double time, double[] state) =>
        steps % StepsBetweenLooks == StepsBetweenLooks - 1 ? Look(current, steps, width, time, state) : current;

    private IMethod Look(IMethod current, long steps, double width, double time, double[] state)
    {
        double stiffness = width * current.FastestRate(tolerance, state);
        bool isExplicit = current == explicitMethod;

        // The run may stop before its end, so the work already done must justify the factorisations too.
        double explicitStepsAhead = Math.Min((end - time) / width, 10.0 * steps);
        bool otherIsBetter = isExplicit
            ? stiffness > StiffAbove && EvaluationsPerStep * explicitStepsAhead > ImplicitSteps * (system.FactorCost + 10)
            : stiffness < RelaxedBelow;
        evidence = otherIsBetter ? evidence + 1 : Math.Max(0, evidence - 1);
        if (evidence < LooksToAgree) return current;

        evidence = 0;
        var other = isExplicit ? implicitMethod ??= new Rosenbrock<T>(system) : explicitMethod;
        other.Reset();
        return other;
    }
}
