using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Tests;

internal static class Problems
{
    public static Model Compile(ModelDefinition definition)
    {
        var faults = new Faults();
        return new ModelCompiler(new Limits()).Compile(definition, faults) ?? throw faults.ToException();
    }

    public static Problem Equations(
        double end,
        double step,
        params (string Name, string Slope, double Initial)[] variables
    ) =>
        Of(
            Compile(
                new()
                {
                    Compartments = [.. variables.Select(v => v.Name)],
                    Equations = variables.ToDictionary(v => v.Name, v => v.Slope),
                }
            ),
            [.. variables.Select(v => v.Initial)],
            end,
            step
        );

    public static Problem Of(Model model, double[] initial, double end, double step = 1) =>
        new()
        {
            Model = model.Equations,
            Values = new(model.Parameters.Defaults, initial),
            Time = new(0, end, step),
            Output = OutputPlan.Everything(model.Equations),
        };

    public static Problem BuiltIn(string id, double end = 365) =>
        ModelCatalogue.Find(id).Model is var model ? Of(model, model.DefaultInitial, end) : null;
}
