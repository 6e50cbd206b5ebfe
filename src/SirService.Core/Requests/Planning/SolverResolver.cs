using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Requests.Planning;

internal static class SolverResolver
{
    /// <summary>Refuses the options that do not apply to the method. Those of <paramref name="baseline"/> carry over where they do.</summary>
    public static SolverSettings Resolve(
        SolverRequest? request,
        SolverSettings? baseline,
        TimeGrid? grid,
        Limits limits,
        Faults faults
    )
    {
        var solver = new SolverSettings(request?.Method ?? baseline?.Method ?? SolverMethod.Auto);
        if (faults.Has("method"))
            return solver;

        T? Option<T>(T? given, T? inherited, bool applies, string path, string objection)
            where T : struct
        {
            if (given is not null && !applies)
                faults.Add(path, objection);
            return applies ? given ?? inherited : null;
        }

        const string OnlyAdaptive = "A tolerance applies only to the adaptive methods: auto, tsit5 and rosenbrock.";
        solver = solver with
        {
            Step = Option(
                request?.Step,
                baseline?.Step ?? grid?.Step,
                solver.IsFixedStep,
                "step",
                "A step applies only to euler, backward-euler and rk4; other methods choose their own. For the reported points, use time.step."
            ),
            RelativeTolerance = Option(
                request?.RelativeTolerance,
                baseline?.RelativeTolerance,
                solver.IsAdaptive,
                "relativeTolerance",
                OnlyAdaptive
            ),
            AbsoluteTolerance = Option(
                request?.AbsoluteTolerance,
                baseline?.AbsoluteTolerance,
                solver.IsAdaptive,
                "absoluteTolerance",
                OnlyAdaptive
            ),
            Seed = Option(
                request?.Seed,
                baseline?.Seed,
                solver.IsRandom,
                "seed",
                "A seed applies only to the random methods: gillespie and tau-leap."
            ) ?? 0,
        };
        if (solver.Step is not (> 0 and var step) || grid is null)
            return solver;

        double steps = Math.Ceiling((grid.End - grid.Start) / step * (1 - 1e-12));
        if (steps > limits.FixedSteps)
            faults.Add(
                "step",
                $"A step of {step} takes {steps:G4} steps and the limit is {limits.FixedSteps}. Use a larger step, or the default method."
            );
        else if (step < 0.9e-8 * grid.Magnitude)
            faults.Add(
                "step",
                $"A step of {step} is too small to tell times this large apart. Start nearer to time 0."
            );
        return solver;
    }

    /// <summary>A random method moves whole people along flows.</summary>
    public static void CheckWholePeople(
        SolverSettings solver,
        ModelEquations model,
        Member values,
        Transfer[] events,
        Faults faults
    )
    {
        static double? FirstBroken(IEnumerable<double> counts) =>
            counts.Cast<double?>().FirstOrDefault(count => !double.IsInteger(count!.Value) || count > 1e15);

        if (!solver.IsRandom)
            return;
        if (!model.HasFlows)
            faults.Add(
                "solver.method",
                "A random method needs a model written as flows, since equations do not say who moves where."
            );
        else if (FirstBroken(values.Initial) is { } people)
            faults.Add(
                "solver.method",
                $"A random method needs whole people, at most 1e15, but a compartment starts with {people}."
            );
        else if (FirstBroken(events.Where(each => !each.IsFraction).Select(each => each.Size)) is { } amount)
            faults.Add("solver.method", $"A random method needs whole people, but an event moves {amount}.");
    }
}
