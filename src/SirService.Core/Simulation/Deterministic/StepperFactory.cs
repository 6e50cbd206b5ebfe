using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>Sets up the method that a problem asks for, at the SIMD width that suits its size.</summary>
internal static class StepperFactory
{
    public static Stepper Create(Problem problem, ModelInstance instance, ModelSystem system, Accuracy accuracy)
    {
        return Simd.Prefers512(system.Length)
            ? Create<Pack512>(problem, instance, system, accuracy)
            : Create<NativePack>(problem, instance, system, accuracy);
    }

    private static Stepper Create<T>(Problem problem, ModelInstance instance, ModelSystem system, Accuracy accuracy)
        where T : struct, IPack<T>
    {
        var settings = problem.Solver;
        var method = StartingMethod<T>(settings.Method, system);
        if (settings.IsFixedStep)
            return new FixedStepper(method, system.Length, problem.Time.Start, settings.Step!.Value);

        var tolerance = accuracy.StepTolerance(instance, system.Length);
        bool mayGoImplicit = settings.Method == SolverMethod.Auto;
        var monitor = mayGoImplicit ? new StiffnessMonitor<T>(system, method, tolerance, problem.Time.End) : null;
        return new AdaptiveStepper<T>(system, method, tolerance, monitor);
    }

    private static Method StartingMethod<T>(SolverMethod asked, ModelSystem system)
        where T : struct, IPack<T>
    {
        Method Explicit(Tableau tableau) => new RungeKutta<T>(tableau, system, system.Unroll(tableau));

        return asked switch
        {
            SolverMethod.Euler => Explicit(Tableau.Euler),
            SolverMethod.Rk4 => Explicit(Tableau.Rk4),
            SolverMethod.BackwardEuler => new BackwardEuler(system),
            SolverMethod.Rosenbrock => new Rosenbrock<T>(system),
            _ => Explicit(Tableau.Tsit5),
        };
    }
}
