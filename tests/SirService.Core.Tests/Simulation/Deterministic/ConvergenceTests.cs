using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Simulation.Deterministic;
using SirService.Core.Solvers;

namespace SirService.Core.Tests;

public class ConvergenceTests
{
    private const double End = 2;

    // Where in each step the interpolant is read.
    private const double Fraction = 0.4;

    // Nonlinear, and forced by time.
    private static readonly Problem Smooth = Problems.Equations(End, End, new Variable("y", "y^2 * cos(t)", Exact(0)));

    [Theory]
    [InlineData(SolverMethod.Euler, 1, 400)]
    [InlineData(SolverMethod.BackwardEuler, 1, 400)]
    [InlineData(SolverMethod.Rk4, 4, 100)]
    [InlineData(SolverMethod.Tsit5, 5, 20)]
    [InlineData(SolverMethod.Rosenbrock, 5, 60)]
    public void Converges_at_its_order_on_and_between_its_steps(SolverMethod method, int order, int steps)
    {
        var coarse = LargestErrors(method, steps);
        var fine = LargestErrors(method, 2 * steps);

        Assert.InRange(Math.Log2(coarse.OnSteps / fine.OnSteps), order - 0.25, order + 0.6);
        Assert.InRange(Math.Log2(coarse.BetweenSteps / fine.BetweenSteps), order - 0.25, order + 0.6);
    }

    private static double Exact(double time) => 1 / (2 - Math.Sin(time));

    private static Method Create(SolverMethod method, ModelSystem system) =>
        method switch
        {
            SolverMethod.Euler => new RungeKutta<NativePack>(Tableau.Euler, system),
            SolverMethod.Rk4 => new RungeKutta<NativePack>(Tableau.Rk4, system),
            SolverMethod.Tsit5 => new RungeKutta<NativePack>(Tableau.Tsit5, system),
            SolverMethod.BackwardEuler => new BackwardEuler(system),
            _ => new Rosenbrock<NativePack>(system),
        };

    private static Errors LargestErrors(SolverMethod method, int steps)
    {
        var instance = new ModelInstance(Smooth.Model, grouping: null);
        var system = new ModelSystem(instance, instance.Form.Dynamics, Budget.Unlimited);
        double width = End / steps;
        var stepper = new FixedStepper(Create(method, system), system.Length, 0, width);
        stepper.State[0] = Exact(0);

        double onSteps = 0;
        double betweenSteps = 0;
        while (stepper.Time < End)
        {
            double timeInside = stepper.Time + (Fraction * width);
            Assert.Equal(StepOutcome.Taken, stepper.Step(End));
            onSteps = Math.Max(onSteps, Math.Abs(stepper.State[0] - Exact(stepper.Time)));
            betweenSteps = Math.Max(betweenSteps, Math.Abs(stepper.Interpolant[0].At(Fraction) - Exact(timeInside)));
        }

        return new(onSteps, betweenSteps);
    }

    private sealed record Errors(double OnSteps, double BetweenSteps);
}
