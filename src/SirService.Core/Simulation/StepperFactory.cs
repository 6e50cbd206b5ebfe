using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation;

/// <summary>Sets up the method that a problem asks for, with tolerances that suit its model.</summary>
internal static class StepperFactory
{
    // Absolute tolerances, as shares of the relative tolerance times the initial total.
    private const double ForCompartments = 1e-4, ForCounters = 1e-3;

    // Stands for no absolute tolerance at all, and stays clear of subnormal numbers.
    private const double PurelyRelative = 1e-290;

    public static Stepper Create(Problem problem, ModelInstance instance, ModelSystem system, double relativeTolerance, double scale) =>
        Simd.Prefers512(system.Length)
            ? Create<Pack512>(problem, instance, system, relativeTolerance, scale)
            : Create<NativePack>(problem, instance, system, relativeTolerance, scale);

    private static Stepper Create<T>(Problem problem, ModelInstance instance, ModelSystem system, double relative, double scale) where T : struct, IPack<T>
    {
        var settings = problem.Solver;
        IMethod method = settings.Method switch
        {
            SolverMethod.Euler => new RungeKutta<T>(Tableau.Euler, system),
            SolverMethod.Rk4 => new RungeKutta<T>(Tableau.Rk4, system),
            SolverMethod.BackwardEuler => new BackwardEuler(system),
            SolverMethod.Rosenbrock => new Rosenbrock<T>(system),
            _ => new RungeKutta<T>(Tableau.Tsit5, system),
        };
        if (settings.IsFixedStep) return new FixedStepper(method, system.Length, problem.Time.Start, settings.Step!.Value);

        double[] absolute = new double[system.Length];
        Array.Fill(absolute, Math.Max(PurelyRelative, settings.AbsoluteTolerance ?? (ForCounters * relative * scale)));
        absolute.AsSpan(0, instance.StateLength).Fill(Math.Max(PurelyRelative, settings.AbsoluteTolerance ?? (ForCompartments * relative * scale)));
        double[] floor = [.. absolute];
        foreach (int compartment in problem.Model.AbleToRegrow) floor.AsSpan(compartment * instance.Cells, instance.Cells).Fill(PurelyRelative);

        var tolerance = new Tolerance(relative, absolute, floor, instance.StateLength);
        var monitor = settings.Method == SolverMethod.Auto ? new StiffnessMonitor<T>(system, method, tolerance, problem.Time.End) : null;
        return new AdaptiveStepper<T>(system, method, tolerance, monitor);
    }
}
