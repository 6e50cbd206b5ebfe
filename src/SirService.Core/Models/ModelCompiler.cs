namespace SirService.Core.Models;

/// <summary>Turns definitions into models. The structure is kept by what it is written as, so new values never recompile it.</summary>
internal sealed class ModelCompiler(Limits limits)
{
    // In graph nodes, of which a built-in model has a few dozen.
    private const long Capacity = 500_000,
        SmallestWeight = 2_000;

    private readonly BoundedCache<Fingerprint, ModelEquations> compiled = new(Capacity);

    /// <summary>Null, with faults, where the definition is wrong.</summary>
    public Model? Compile(ModelDefinition definition, Faults faults)
    {
        // Fields that were already refused would only show up again here as unknown names.
        if (faults.Has(""))
            return null;

        var key = StructureOf(definition);
        if (
            !compiled.TryGet(key, out var equations)
            && DefinitionParser.Parse(definition, limits, faults) is var (parsed, nodes)
        )
            equations = compiled.Add(
                key,
                parsed,
                Math.Clamp(
                    nodes + (parsed.Compartments.Length * parsed.Compartments.Length / 16),
                    SmallestWeight,
                    Capacity
                )
            );

        var parameters = new ParameterTable(
            definition,
            DefinitionParser.ParameterNames(definition),
            definition.Infected?.Length > 0,
            faults
        );
        double[]? initial =
            definition.Initial is null || definition.Compartments is null
                ? null
                : InitialValues
                    .Read(definition.Initial, definition.Compartments, definition.Equations is null, faults, "initial")
                    .Select(value => value ?? 0)
                    .ToArray();
        return equations is null || faults.Has("") ? null : new Model(definition, equations, parameters, initial);
    }

    private static Fingerprint StructureOf(ModelDefinition definition)
    {
        var key = new FingerprintBuilder()
            .Add(definition.Compartments)
            .Add(definition.Infected)
            .Add(DefinitionParser.ParameterNames(definition))
            .Add(definition.Flows, (to, flow) => to.Add(flow.Name).Add(flow.From).Add(flow.To).Add(flow.Rate));
        foreach (var expressions in new[] { definition.Equations, definition.Derived, definition.FullySusceptible })
            key.Add(expressions?.OrderBy(pair => pair.Key, StringComparer.Ordinal).ToList(), (to, pair) =>
                to.Add(pair.Key).Add(pair.Value)
            );
        return key.Build();
    }
}
