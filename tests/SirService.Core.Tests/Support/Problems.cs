using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Tests;

/// <summary>Small problems that start at time 0 and record everything.</summary>
internal static class Problems
{
    public static Model Compile(ModelDefinition definition)
    {
        var faults = new Faults();
        return new ModelCompiler(new Limits()).Compile(definition, faults) ?? throw faults.ToException();
    }

    public static Problem Equations(double end, double step, params Variable[] variables)
    {
        var definition = new ModelDefinition
        {
            Compartments = [.. variables.Select(variable => variable.Name)],
            Equations = variables.ToDictionary(variable => variable.Name, variable => variable.Slope),
        };
        double[] initial = [.. variables.Select(variable => variable.Initial)];
        return Of(Compile(definition), initial, end, step);
    }

    public static Problem Of(Model model, double[] initial, double end, double step = 1) =>
        new()
        {
            Model = model.Equations,
            Values = new(model.Parameters.Defaults, initial),
            Time = new(0, end, step),
            Output = OutputPlan.Everything(model.Equations),
        };

    public static Problem BuiltIn(string id, double end = 365)
    {
        var model = ModelCatalogue.Find(id).Model;
        return Of(model, model.DefaultInitial, end);
    }
}

/// <summary>One differential equation, and where its solution starts.</summary>
internal sealed record Variable(string Name, string Slope, double Initial);
