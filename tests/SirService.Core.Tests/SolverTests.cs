using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Simulation;
using SirService.Core.Simulation.Deterministic;
using SirService.Core.Solvers;

namespace SirService.Core.Tests;

public class SolverTests
{
    // Nonlinear, and forced by time: y = 1 / (2 - sin t).
    private static readonly Problem Smooth = Problems.Equations(2, 2, ("y", "y^2 * cos(t)", 0.5));

    private static double Exact(double time) => 1 / (2 - Math.Sin(time));

    private static (double AtEnd, double Between) Errors(string name, int steps)
    {
        var instance = new ModelInstance(Smooth.Model, null);
        var system = new ModelSystem(instance, instance.Form.Dynamics, Budget.Unlimited);
        Method method = name switch
        {
            "backward-euler" => new BackwardEuler(system),
            "rosenbrock" => new Rosenbrock<NativePack>(system),
            _ => new RungeKutta<NativePack>(
                name == "euler" ? Tableau.Euler
                    : name == "rk4" ? Tableau.Rk4
                    : Tableau.Tsit5,
                system
            ),
        };
        var stepper = new FixedStepper(method, system.Length, 0, 2.0 / steps);
        stepper.State[0] = 0.5;
        double atEnd = 0,
            between = 0;
        while (stepper.Time < 2)
        {
            Assert.Equal(StepOutcome.Taken, stepper.Step(2));
            atEnd = Math.Max(atEnd, Math.Abs(stepper.State[0] - Exact(stepper.Time)));
            between = Math.Max(between, Math.Abs(stepper.Interpolant[0].At(0.4) - Exact(stepper.Time - (1.2 / steps))));
        }

        return (atEnd, between);
    }

    [Theory]
    [InlineData("euler", 1, 400)]
    [InlineData("backward-euler", 1, 400)]
    [InlineData("rk4", 4, 100)]
    [InlineData("tsit5", 5, 20)]
    [InlineData("rosenbrock", 5, 60)]
    public void Converges_at_its_order_on_and_between_its_steps(string method, int order, int steps)
    {
        var (coarse, fine) = (Errors(method, steps), Errors(method, 2 * steps));
        Assert.InRange(Math.Log2(coarse.AtEnd / fine.AtEnd), order - 0.25, order + 0.6);
        Assert.InRange(Math.Log2(coarse.Between / fine.Between), order - 0.25, order + 0.6);
    }

    [Theory]
    [InlineData("Euler", 365)]
    [InlineData("Rk4", 4 * 365)]
    [InlineData("BackwardEuler", 5 * 365)]
    [InlineData("Tsit5", 3_000)]
    [InlineData("Auto", 3_000)]
    [InlineData("Rosenbrock", 25_000)]
    public void A_year_of_sir_takes_few_evaluations(string name, int most)
    {
        var settings = new SolverSettings(Enum.Parse<SolverMethod>(name));
        using var run = Simulator.Run(
            Problems.BuiltIn("sir") with
            {
                Solver = settings.IsFixedStep ? settings with { Step = 1 } : settings,
            },
            Budget.Unlimited
        );
        Assert.InRange(run.Work.Evaluations, 365, most);
    }

    [Fact]
    public void Auto_goes_implicit_on_a_stiff_problem_and_is_right_between_its_steps()
    {
        // Prothero and Robinson: the solution is sin t, whatever the stiffness.
        var problem = Problems.Equations(10, 0.01, ("y", "-1e6 * (y - sin(t)) + cos(t)", 0));
        using var run = Simulator.Run(problem, Budget.Unlimited);
        Near.Series(problem.Time.Points.Select(Math.Sin), run.Total().Compartment(0).ToArray(), 1);
        Assert.Equal(SolverMethod.Rosenbrock, run.Work.Method);
        Assert.InRange(run.Work.Evaluations, 1, 20_000);
    }

    [Fact]
    public void Fifty_cycles_keep_six_digits()
    {
        var problem = Problems.Equations(365, 1, ("x", "v", 1), ("v", "-x", 0));
        using var run = Simulator.Run(problem, Budget.Unlimited);
        Near.Series(problem.Time.Points.Select(Math.Cos), run.Total().Compartment(0).ToArray(), 1);
        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void Chaos_is_flagged()
    {
        using var run = Simulator.Run(
            Problems.Equations(
                60,
                1,
                ("x", "10 * (y - x)", 1),
                ("y", "x * (28 - z) - y", 0),
                ("z", "x * y - 8 / 3 * z", 0)
            ),
            Budget.Unlimited
        );
        Assert.Equal("accuracy-not-reached", Assert.Single(run.Warnings).Code);
    }

    [Fact]
    public void A_population_grows_back_from_a_trough_without_naming_infected()
    {
        using var run = Simulator.Run(
            Problems.Equations(200, 100, ("P", "if(t < 100, -1, 1) * P", 1000)),
            Budget.Unlimited
        );
        Near.Equal(1000, run.Total().Final(0));
    }

    [Theory]
    [InlineData("if(t > 100 and t < 100.01, 1, 0)", 0.01)]
    [InlineData("if((t - 200)^2 < 1e-4, 1, 0)", 0.02)]
    [InlineData("max(0, 1 - 10 * abs(t - 200))", 0.1)]
    [InlineData("exp(-100 * (t - 100)^2)", 0.1772453850905516)]
    [InlineData("if(y < 7, 1, 0)", 7)]
    public void A_brief_pulse_in_a_quiet_run_is_not_stepped_over(string slope, double area)
    {
        using var run = Simulator.Run(Problems.Equations(365, 365, ("y", slope, 0)), Budget.Unlimited);
        Near.Equal(area, run.Total().Final(0));
    }

    [Theory]
    [InlineData("Euler")]
    [InlineData("BackwardEuler")]
    [InlineData("Rk4")]
    public void A_fixed_step_is_split_at_a_switch(string method)
    {
        var problem = Problems.Equations(5, 1, ("y", "if(t > 2.2 and t < 2.3, 1, 0)", 0)) with
        {
            Solver = new(Enum.Parse<SolverMethod>(method), 1),
        };
        using var run = Simulator.Run(problem, Budget.Unlimited);
        Near.Equal(0.1, run.Total().Final(0), 1e-12);
        Assert.Equal(7, run.Work.Steps);
    }

    [Fact]
    public void Euler_reads_a_switch_on_its_grid_as_a_spreadsheet_does()
    {
        using var run = Simulator.Run(
            Problems.Equations(5, 1, ("y", "if(t > 2, 1, 0)", 0)) with
            {
                Solver = new(SolverMethod.Euler, 1),
            },
            Budget.Unlimited
        );
        Assert.Equal([0, 0, 0, 0, 1, 2], run.Total().Compartment(0).ToArray());
    }

    [Fact]
    public void Backward_euler_takes_the_root_with_no_negative_people()
    {
        // One step of logistic growth from 1 with h r = 3 solves 0.003 P^2 - 2 P - 1 = 0.
        var problem = Problems.Equations(1, 1, ("P", "3 * P * (1 - P / 1000)", 1)) with
        {
            Solver = new(SolverMethod.BackwardEuler, 1),
        };
        using var run = Simulator.Run(problem, Budget.Unlimited);
        Near.Equal((2 + Math.Sqrt(4.012)) / 0.006, run.Total().Final(0), 1e-10);
    }

    [Fact]
    public void A_cancelled_run_stops() =>
        Assert.Throws<OperationCanceledException>(() =>
            Simulator.Run(Problems.BuiltIn("sir"), new Budget(null, new CancellationToken(true)))
        );
}
