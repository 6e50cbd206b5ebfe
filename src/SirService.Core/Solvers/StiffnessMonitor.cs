using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>Goes implicit while the fastest mode, not the solution, sets the explicit step, and back when it no longer does.</summary>
internal sealed class StiffnessMonitor<T>(IOdeSystem system, Method explicitMethod, Tolerance tolerance, double end)
    where T : struct, IPack<T>
{
    private const int StepsBetweenLooks = 16,
        StepsBetweenIdleLooks = 96,
        LooksToAgree = 3;

    // At tight tolerances a smooth solution keeps step x rate near 0.1, and Tsit5's stability ends at 3.5.
    private const double StiffAbove = 0.8,
        RelaxedBelow = 0.4;

    // About how many implicit steps a stiff run takes, and the evaluations in an explicit one.
    private const double ImplicitSteps = 200,
        EvaluationsPerStep = 6;

    private Rosenbrock<T>? implicitMethod;
    private long nextLook = StepsBetweenIdleLooks;
    private int evidence;

    public bool WentImplicit => implicitMethod is not null;

    /// <summary>The method to change to after the step that just reached <paramref name="state"/>, or null.</summary>
    public Method? Choose(Method current, long steps, double width, double time, double[] state) =>
        steps >= nextLook ? Look(current, steps, width, time, state) : null;

    private Method? Look(Method current, long steps, double width, double time, double[] state)
    {
        double stiffness = current.Stiffness(width, tolerance, state);
        bool isExplicit = current == explicitMethod;

        // The run may stop before its end, so the work already done must justify the factorisations too.
        double explicitStepsAhead = Math.Min((end - time) / width, 10.0 * steps);
        bool otherIsBetter = isExplicit
            ? stiffness > StiffAbove
                && EvaluationsPerStep * explicitStepsAhead > ImplicitSteps * (system.FactorCost + 10)
            : stiffness < RelaxedBelow;
        evidence = otherIsBetter ? evidence + 1 : Math.Max(0, evidence - 1);
        nextLook = steps + (isExplicit && evidence == 0 ? StepsBetweenIdleLooks : StepsBetweenLooks);
        if (evidence < LooksToAgree)
            return null;

        evidence = 0;
        var other = isExplicit ? implicitMethod ??= new Rosenbrock<T>(system) : explicitMethod;
        other.Reset();
        return other;
    }
}
