using SirService.Core.Problems;
using SirService.Core.Simulation;

namespace SirService.Core.Tests;

public class SimulatorTests
{
    [Theory]
    [InlineData(SolverMethod.Euler, 365)]
    [InlineData(SolverMethod.Rk4, 4 * 365)]
    [InlineData(SolverMethod.BackwardEuler, 5 * 365)]
    [InlineData(SolverMethod.Tsit5, 3_000)]
    [InlineData(SolverMethod.Auto, 3_000)]
    [InlineData(SolverMethod.Rosenbrock, 25_000)]
    public void A_year_of_sir_takes_few_evaluations(SolverMethod method, int most)
    {
        var settings = new SolverSettings(method);
        if (settings.IsFixedStep)
            settings = settings with { Step = 1 };

        using var run = Simulator.Run(Problems.BuiltIn("sir") with { Solver = settings }, Budget.Unlimited);

        Assert.InRange(run.Work.Evaluations, 365, most);
    }

    [Fact]
    public void Auto_goes_implicit_on_a_stiff_problem_and_is_right_between_its_steps()
    {
        // Prothero and Robinson: the solution is sin t, whatever the stiffness.
        var problem = Problems.Equations(end: 10, step: 0.01, new Variable("y", "-1e6 * (y - sin(t)) + cos(t)", 0));

        using var run = Simulator.Run(problem, Budget.Unlimited);

        Near.Series(problem.Time.Points.Select(Math.Sin), run.Total().Compartment(0).ToArray(), 1);
        Assert.Equal(SolverMethod.Rosenbrock, run.Work.Method);
        Assert.InRange(run.Work.Evaluations, 1, 20_000);
    }

    [Fact]
    public void Fifty_cycles_keep_six_digits()
    {
        var problem = Problems.Equations(end: 365, step: 1, new Variable("x", "v", 1), new Variable("v", "-x", 0));

        using var run = Simulator.Run(problem, Budget.Unlimited);

        Near.Series(problem.Time.Points.Select(Math.Cos), run.Total().Compartment(0).ToArray(), 1);
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void Chaos_is_flagged()
    {
        var lorenz = Problems.Equations(
            end: 60,
            step: 1,
            new Variable("x", "10 * (y - x)", 1),
            new Variable("y", "x * (28 - z) - y", 0),
            new Variable("z", "x * y - 8 / 3 * z", 0)
        );

        using var run = Simulator.Run(lorenz, Budget.Unlimited);

        Assert.Equal("accuracy-not-reached", Assert.Single(run.Warnings).Code);
    }

    [Fact]
    public void A_population_grows_back_from_a_trough_without_naming_infected()
    {
        var problem = Problems.Equations(end: 200, step: 100, new Variable("P", "if(t < 100, -1, 1) * P", 1000));

        using var run = Simulator.Run(problem, Budget.Unlimited);

        Near.Equal(1000, run.Total().Final(0));
    }

    [Fact]
    public void Backward_euler_takes_the_root_with_no_negative_people()
    {
        var logistic = Problems.Equations(end: 1, step: 1, new Variable("P", "3 * P * (1 - P / 1000)", 1));
        var problem = logistic with { Solver = new(SolverMethod.BackwardEuler, Step: 1) };

        using var run = Simulator.Run(problem, Budget.Unlimited);

        // One step of logistic growth from 1 with h r = 3 solves 0.003 P^2 - 2 P - 1 = 0.
        Near.Equal((2 + Math.Sqrt(4.012)) / 0.006, run.Total().Final(0), 1e-10);
    }

    [Fact]
    public void A_cancelled_run_stops()
    {
        var cancelled = new Budget(null, new CancellationToken(canceled: true));

        Assert.Throws<OperationCanceledException>(() => Simulator.Run(Problems.BuiltIn("sir"), cancelled));
    }
}
