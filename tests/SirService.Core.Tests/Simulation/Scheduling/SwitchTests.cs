using SirService.Core.Problems;
using SirService.Core.Simulation;

namespace SirService.Core.Tests;

public class SwitchTests
{
    [Theory]
    [InlineData("if(t > 100 and t < 100.01, 1, 0)", 0.01)]
    [InlineData("if((t - 200)^2 < 1e-4, 1, 0)", 0.02)]
    [InlineData("max(0, 1 - 10 * abs(t - 200))", 0.1)]
    [InlineData("exp(-100 * (t - 100)^2)", 0.1772453850905516)]
    [InlineData("if(y < 7, 1, 0)", 7)]
    public void A_brief_pulse_in_a_quiet_run_is_not_stepped_over(string slope, double area)
    {
        var problem = Problems.Equations(end: 365, step: 365, new Variable("y", slope, 0));

        using var run = Simulator.Run(problem, Budget.Unlimited);

        Near.Equal(area, run.Total().Final(0));
    }

    [Theory]
    [InlineData(SolverMethod.Euler)]
    [InlineData(SolverMethod.BackwardEuler)]
    [InlineData(SolverMethod.Rk4)]
    public void A_fixed_step_is_split_at_a_switch(SolverMethod method)
    {
        using var run = Simulator.Run(FiveWholeSteps(method, "if(t > 2.2 and t < 2.3, 1, 0)"), Budget.Unlimited);

        Near.Equal(0.1, run.Total().Final(0), 1e-12);
        Assert.Equal(7, run.Work.Steps);
    }

    [Fact]
    public void Euler_reads_a_switch_on_its_grid_as_a_spreadsheet_does()
    {
        using var run = Simulator.Run(FiveWholeSteps(SolverMethod.Euler, "if(t > 2, 1, 0)"), Budget.Unlimited);

        Assert.Equal([0, 0, 0, 0, 1, 2], run.Total().Compartment(0).ToArray());
    }

    private static Problem FiveWholeSteps(SolverMethod method, string slope)
    {
        var problem = Problems.Equations(end: 5, step: 1, new Variable("y", slope, 0));
        return problem with { Solver = new(method, Step: 1) };
    }
}
