using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>
/// Goes implicit while the fastest mode, not the solution, sets the explicit step, and back when it no longer does.
/// </summary>
internal sealed class StiffnessMonitor<T>(IOdeSystem system, Method explicitMethod, Tolerance tolerance, double end)
    where T : struct, IPack<T>
{
    // A look takes a pass over every stage, so it is rarer while nothing points to stiffness.
    private const int StepsBetweenLooks = 16;
    private const int StepsBetweenIdleLooks = 96;

    // One step's estimate is too rough to act on.
    private const int LooksToAgree = 3;

    // At tight tolerances a smooth solution keeps step x rate near 0.1, and Tsit5's stability ends at 3.5.
    private const double StiffAbove = 0.8;
    private const double RelaxedBelow = 0.4;

    // About how many implicit steps a stiff run takes.
    private const double ImplicitStepsInRun = 200;

    // The cost of a step in evaluations, apart from an implicit one's factorisation.
    private const double ExplicitStepCost = 6;
    private const double ImplicitStepCost = 10;

    // The run may stop before its end, so the work already done must justify the factorisations too.
    private const double MostStepsAheadPerStepDone = 10;

    private Rosenbrock<T>? implicitMethod;
    private long nextLook = StepsBetweenIdleLooks;

    // Each look in favour of the other method adds one, and each look against it takes one away.
    private int evidence;

    public bool WentImplicit => implicitMethod is not null;

    /// <summary>The method to change to after the step that just reached <paramref name="state"/>, or null.</summary>
    public Method? Choose(Method current, long steps, double width, double time, double[] state) =>
        steps >= nextLook ? Look(current, steps, width, time, state) : null;

    private Method? Look(Method current, long steps, double width, double time, double[] state)
    {
        double stiffness = current.Stiffness(width, tolerance, state);
        bool isExplicit = current == explicitMethod;
        bool isOtherBetter = isExplicit
            ? stiffness > StiffAbove && IsImplicitCheaper(steps, width, time)
            : stiffness < RelaxedBelow;
        evidence = isOtherBetter ? evidence + 1 : Math.Max(0, evidence - 1);

        bool isIdle = isExplicit && evidence == 0;
        nextLook = steps + (isIdle ? StepsBetweenIdleLooks : StepsBetweenLooks);
        if (evidence < LooksToAgree)
            return null;

        evidence = 0;
        implicitMethod ??= new Rosenbrock<T>(system);
        var other = isExplicit ? implicitMethod : explicitMethod;
        other.Reset();
        return other;
    }

    private bool IsImplicitCheaper(long steps, double width, double time)
    {
        double explicitStepsAhead = Math.Min((end - time) / width, MostStepsAheadPerStepDone * steps);
        double explicitCost = ExplicitStepCost * explicitStepsAhead;
        double implicitCost = ImplicitStepsInRun * (system.FactorCost + ImplicitStepCost);
        return explicitCost > implicitCost;
    }
}
