using SirService.Core.Models;
using SirService.Core.Simulation;

namespace SirService.Core.Tests.Models;

public class ModelCompilerTests
{
    [Fact]
    public void New_values_reuse_the_compiled_model()
    {
        var compiler = new ModelCompiler(new Limits());
        var definition = ModelCatalogue.Find("sir").Model.Definition;
        var withNewValues = definition with
        {
            Parameters = new() { ["recoveryRate"] = 0.2, ["transmissionRate"] = 0.9 },
            Initial = new() { ["S"] = 5 },
        };

        var first = compiler.Compile(definition, new Faults());
        var second = compiler.Compile(withNewValues, new Faults());

        Assert.Same(first.Equations, second.Equations);
    }

    [Fact]
    public void A_declared_name_wins_over_a_constant_or_a_function()
    {
        var definition = new ModelDefinition
        {
            Compartments = ["y"],
            Parameters = new()
            {
                ["t"] = 2,
                ["pi"] = 3,
                ["exp"] = 5,
            },
            Equations = new() { ["y"] = "t * pi * exp" },
        };
        var problem = Problems.Of(Problems.Compile(definition), initial: [0], end: 1);

        using var run = Simulator.Run(problem, Budget.Unlimited);

        Near.Equal(30, run.Total().Final(0));
    }
}
