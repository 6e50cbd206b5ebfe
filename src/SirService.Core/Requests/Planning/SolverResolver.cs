using SirService.Core.Problems;

namespace SirService.Core.Requests.Planning;

/// <summary>Resolves <c>solver</c> to a method and the options that apply to it.</summary>
internal static class SolverResolver
{
    // As a share of the count of steps, so that rounding does not add a step to a whole number of them.
    private const double Rounding = 1e-12;

    // As a share of the times themselves. It is just under the step of a run from 0 at the default limit on steps.
    private const double SmallestStep = 0.9e-8;

    /// <summary>
    /// Refuses the options that do not apply to the method. Those of <paramref name="baseline"/> carry over where
    /// they do.
    /// </summary>
    public static SolverSettings Resolve(
        SolverRequest? request,
        SolverSettings? baseline,
        TimeGrid? grid,
        Limits limits,
        Faults faults
    )
    {
        request ??= new();
        var solver = new SolverSettings(request.Method ?? baseline?.Method ?? SolverMethod.Auto);
        if (faults.Has("method"))
            return solver;

        RefuseOtherMethodsOptions(request, solver, faults);
        if (solver.IsRandom)
            return solver with { Seed = request.Seed ?? baseline?.Seed ?? 0 };

        if (solver.IsFixedStep)
        {
            double? step = request.Step ?? baseline?.Step ?? grid?.Step;
            if (step is > 0 && grid is not null)
                CheckStep(step.Value, grid, limits, faults);
            return solver with { Step = step };
        }

        return solver with
        {
            RelativeTolerance = request.RelativeTolerance ?? baseline?.RelativeTolerance,
            AbsoluteTolerance = request.AbsoluteTolerance ?? baseline?.AbsoluteTolerance,
        };
    }

    private static void RefuseOtherMethodsOptions(SolverRequest request, SolverSettings solver, Faults faults)
    {
        if (request.Step is not null && !solver.IsFixedStep)
            faults.Add("step", OnlyForFixedStep());
        if (request.RelativeTolerance is not null && !solver.IsAdaptive)
            faults.Add("relativeTolerance", OnlyForAdaptive());
        if (request.AbsoluteTolerance is not null && !solver.IsAdaptive)
            faults.Add("absoluteTolerance", OnlyForAdaptive());
        if (request.Seed is not null && !solver.IsRandom)
            faults.Add("seed", $"A seed applies only to the random methods: gillespie and tau-leap.");
    }

    private static void CheckStep(double step, TimeGrid grid, Limits limits, Faults faults)
    {
        double steps = Math.Ceiling((grid.End - grid.Start) / step * (1 - Rounding));
        if (steps > limits.FixedSteps)
            faults.Add("step", TooManySteps(step, steps, limits.FixedSteps));
        else if (step < SmallestStep * grid.Magnitude)
            faults.Add("step", StepTooSmall(step));
    }

    private static Phrase OnlyForFixedStep() =>
        $"A step applies only to euler, backward-euler and rk4; other methods choose their own. "
        + $"For the reported points, use time.step.";

    private static Phrase OnlyForAdaptive() =>
        $"A tolerance applies only to the adaptive methods: auto, tsit5 and rosenbrock.";

    private static Phrase TooManySteps(double step, double steps, long most) =>
        $"A step of {step} takes {steps:G4} steps and the limit is {most}. Use a larger step, or the default method.";

    private static Phrase StepTooSmall(double step) =>
        $"A step of {step} is too small to tell times this large apart. Start nearer to time 0.";
}
