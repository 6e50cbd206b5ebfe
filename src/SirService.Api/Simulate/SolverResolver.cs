using SirService.Core;
using SirService.Core.Simulation;

namespace SirService.Api.Simulate;

internal static class SolverResolver
{
    /// <summary>Refuses the options that do not apply to the method. Those of <paramref name="baseline"/> carry over where they do.</summary>
    public static SolverSettings Resolve(SolverRequest? request, SolverSettings? baseline, TimeGrid? grid, Limits limits, Faults faults)
    {
        var solver = new SolverSettings(request?.Method ?? baseline?.Method ?? SolverMethod.Auto);
        if (faults.Has("method")) return solver;

        T? Option<T>(T? given, T? inherited, bool applies, string path, string objection) where T : struct
        {
            if (given is not null && !applies) faults.Add(path, objection);
            return applies ? given ?? inherited : null;
        }

        const string OnlyAdaptive = "A tolerance applies only to the adaptive methods: auto, tsit5 and rosenbrock.";
        solver = solver with
        {
            Step = Option(request?.Step, baseline?.Step ?? grid?.Step, solver.IsFixedStep, "step",
                "A step applies only to euler, backward-euler and rk4; other methods choose their own. For the reported points, use time.step."),
            RelativeTolerance = Option(request?.RelativeTolerance, baseline?.RelativeTolerance, solver.IsAdaptive, "relativeTolerance", OnlyAdaptive),
            AbsoluteTolerance = Option(request?.AbsoluteTolerance, baseline?.AbsoluteTolerance, solver.IsAdaptive, "absoluteTolerance", OnlyAdaptive),
            Seed = Option(request?.Seed, baseline?.Seed, !solver.IsAdaptive && !solver.IsFixedStep, "seed", "A seed applies only to a random method.") ?? 0,
        };
        if (solver.Step is not (> 0 and var step) || grid is null) return solver;

        double steps = Math.Ceiling((grid.End - grid.Start) / step * (1 - 1e-12));
        if (steps > limits.FixedSteps) faults.Add("step", $"A step of {step} takes {steps:G4} steps and the limit is {limits.FixedSteps}. Use a larger step, or the default method.");
        else if (step < 0.9e-8 * grid.Magnitude) faults.Add("step", $"A step of {step} is too small to tell times this large apart. Start nearer to time 0.");
        return solver;
    }
}
