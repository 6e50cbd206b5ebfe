using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>Sets up the method that a problem asks for, with tolerances that suit its model.</summary>
internal static class StepperFactory
{
    // As shares of the relative tolerance; the absolute ones also of the initial total. A count that is reported for each
    // interval follows the interpolant's slope, which is less accurate than its value, so it is held tighter than a total.
    private static readonly (double Relative, double Absolute) ForCompartments = (1, 1e-4),
        ForIntervalCounts = (0.4, 4e-4),
        ForTotals = (10, 0.01);

    // Stands for no absolute tolerance at all, and stays clear of subnormal numbers.
    private const double PurelyRelative = 1e-290;

    public static Stepper Create(
        Problem problem,
        ModelInstance instance,
        ModelSystem system,
        double relativeTolerance,
        double scale
    ) =>
        Simd.Prefers512(system.Length)
            ? Create<Pack512>(problem, instance, system, relativeTolerance, scale)
            : Create<NativePack>(problem, instance, system, relativeTolerance, scale);

    private static Stepper Create<T>(
        Problem problem,
        ModelInstance instance,
        ModelSystem system,
        double relative,
        double scale
    )
        where T : struct, IPack<T>
    {
        Method Explicit(Tableau tableau) => new RungeKutta<T>(tableau, system, system.Unroll(tableau));

        var settings = problem.Solver;
        Method method = settings.Method switch
        {
            SolverMethod.Euler => Explicit(Tableau.Euler),
            SolverMethod.Rk4 => Explicit(Tableau.Rk4),
            SolverMethod.BackwardEuler => new BackwardEuler(system),
            SolverMethod.Rosenbrock => new Rosenbrock<T>(system),
            _ => Explicit(Tableau.Tsit5),
        };
        if (settings.IsFixedStep)
            return new FixedStepper(method, system.Length, problem.Time.Start, settings.Step!.Value);

        double[] shares = new double[system.Length],
            absolute = new double[system.Length];
        void Allow(Range elements, (double Relative, double Absolute) kind)
        {
            shares.AsSpan(elements).Fill(kind.Relative * relative);
            absolute
                .AsSpan(elements)
                .Fill(Math.Max(PurelyRelative, settings.AbsoluteTolerance ?? (kind.Absolute * relative * scale)));
        }

        Allow(..instance.StateLength, ForCompartments);
        Allow(
            instance.StateLength..,
            problem.Output is { Incidence: false, Flows: [] } ? ForTotals : ForIntervalCounts
        );
        double[] floor = [.. absolute];
        foreach (int compartment in problem.Model.AbleToRegrow)
            floor.AsSpan(compartment * instance.Cells, instance.Cells).Fill(PurelyRelative);

        var tolerance = new Tolerance(shares, absolute, floor, instance.StateLength);
        var monitor =
            settings.Method == SolverMethod.Auto
                ? new StiffnessMonitor<T>(system, method, tolerance, problem.Time.End)
                : null;
        return new AdaptiveStepper<T>(system, method, tolerance, monitor);
    }
}
