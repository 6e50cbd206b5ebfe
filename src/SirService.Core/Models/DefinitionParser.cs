using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>Checks the structure of a definition and parses its expressions, reporting every fault at its field.</summary>
internal sealed class DefinitionParser
{
    private readonly ModelDefinition definition;
    private readonly string[] compartments;
    private readonly Faults faults;
    private readonly ExprBuilder builder = new();
    private readonly ModelScope scope;

    private DefinitionParser(ModelDefinition definition, string[] compartments, Limits limits, Faults faults)
    {
        (this.definition, this.compartments, this.faults) = (definition, compartments, faults);
        scope = new ModelScope(
            compartments,
            ParameterNames(definition),
            definition.Derived ?? [],
            builder,
            limits,
            faults
        );
    }

    /// <summary>Sorted, so that the order of keys in a definition changes nothing.</summary>
    public static string[] ParameterNames(ModelDefinition definition) =>
        [.. (definition.Parameters ?? []).Keys.Order(StringComparer.Ordinal)];

    public static (ModelEquations Equations, int Nodes)? Parse(ModelDefinition definition, Limits limits, Faults faults)
    {
        string[] compartments = definition.Compartments ?? [];
        int most = limits.CompartmentsTimesGroups;
        if (compartments.Length == 0)
            faults.Add("compartments", "Name at least one compartment, as in [\"S\", \"I\", \"R\"].");
        if (compartments.Length > most)
            faults.Add("compartments", $"There are {compartments.Length} compartments and the limit is {most}.");
        foreach (
            var (field, count) in new[]
            {
                ("parameters", definition.Parameters?.Count),
                ("derived", definition.Derived?.Count),
                ("flows", definition.Flows?.Length),
            }
        )
        {
            if (count > 5 * most)
                faults.Add(field, $"There are {count} entries and the limit is {5 * most}.");
        }

        if (faults.Has(""))
            return null;
        try
        {
            var parser = new DefinitionParser(definition, compartments, limits, faults);
            return parser.Read() is { } equations ? (equations, parser.builder.Count) : null;
        }
        catch (NotComputableException tooLarge)
        {
            faults.Add("", tooLarge.Message);
            return null;
        }
    }

    private ModelEquations? Read()
    {
        int[] infected = ReadInfected();
        if (definition.Flows is null == definition.Equations is null)
            faults.Add(
                "flows",
                definition.Flows is null ? "Give flows or equations." : "Give flows or equations, not both."
            );

        var flows = ReadFlows(infected);
        var derivatives = definition.Equations is null ? SumFlows(flows) : ReadEquations(definition.Equations);
        int susceptible = !infected.Contains(0)
            ? 0
            : Array.Find(flows, flow => flow is { IsInfection: true, From: >= 0 })?.From
                ?? FirstDrainedBy(derivatives, infected);
        var fullySusceptible = ReadFullySusceptible(infected, susceptible);
        return faults.Has("")
            ? null
            : new ModelEquations
            {
                Compartments = compartments,
                Parameters = ParameterNames(definition),
                Infected = infected,
                HasFlows = definition.Flows is not null,
                Flows =
                    definition.Flows is null && infected.Length > 0
                        ? EquationTerms.AsFlows(derivatives, infected, compartments, builder)
                        : flows,
                Derivatives = derivatives,
                Derived = scope.Derived,
                Scope = scope.Expressions,
                FullySusceptible = fullySusceptible,
                DeclaresFullySusceptible = definition.FullySusceptible is not null,
                Susceptible = susceptible,
            };
    }

    // In equations: a compartment that loses people at a rate that depends on the infected.
    private int FirstDrainedBy(Expr[] derivatives, int[] infected) =>
        Array
            .Find(EquationTerms.AsFlows(derivatives, infected, compartments, builder), term =>
                term.From >= 0
                && !infected.Contains(term.From)
                && new Tape([term.Rate]).Nodes.Any(node => node.Op == Op.State && infected.Contains(node.Index))
            )
            ?.From
        ?? -1;

    private int[] ReadInfected() =>
        [
            .. (definition.Infected ?? [])
                .Select((name, i) => Compartment(name, $"infected[{i}]"))
                .Where(index => index >= 0)
                .Distinct()
                .Order(),
        ];

    private Flow[] ReadFlows(int[] infected)
    {
        HashSet<string> taken = [];
        return
        [
            .. (definition.Flows ?? []).Select(
                (flow, i) =>
                {
                    string path = $"flows[{i}]",
                        name = flow.Name ?? $"flow{i + 1}";
                    if (string.IsNullOrWhiteSpace(name))
                        faults.Add($"{path}.name", "Give the flow a name, or leave the field out.");
                    else if (!taken.Add(name))
                        faults.Add($"{path}.name", $"Another flow is already named {Names.Quote(name)}.");

                    int from = Compartment(flow.From, $"{path}.from"),
                        to = Compartment(flow.To, $"{path}.to");
                    if (flow is { From: null, To: null })
                        faults.Add(path, "Give the flow a from, a to, or both.");
                    else if (from == to && from >= 0)
                        faults.Add($"{path}.to", "The flow leads back into the compartment it comes from.");
                    if (flow.Rate is null)
                        faults.Add($"{path}.rate", "Give the flow a rate, in people per unit of time.");
                    return new Flow(
                        name,
                        from,
                        to,
                        scope.Parse(flow.Rate ?? "0", $"{path}.rate"),
                        infected.Contains(to) && !infected.Contains(from)
                    );
                }
            ),
        ];
    }

    private Expr[] SumFlows(Flow[] flows)
    {
        Expr[] derivatives = [.. compartments.Select(_ => Expr.Zero)];
        foreach (var flow in flows)
        {
            if (flow.From >= 0)
                derivatives[flow.From] = builder.Subtract(derivatives[flow.From], flow.Rate);
            if (flow.To >= 0)
                derivatives[flow.To] = builder.Add(derivatives[flow.To], flow.Rate);
        }

        return derivatives;
    }

    private Expr[] ReadEquations(Dictionary<string, string> equations)
    {
        var derivatives = PerCompartment(equations, "equations");
        foreach (string name in compartments.Where((_, i) => derivatives[i] is null))
            faults.Add($"equations.{name}", $"Give the derivative of {Names.Quote(name)}; \"0\" keeps it constant.");
        return Array.ConvertAll(derivatives, derivative => derivative ?? Expr.Zero);
    }

    private Expr[] ReadFullySusceptible(int[] infected, int susceptible)
    {
        if (definition.FullySusceptible is not { } given)
            return [.. compartments.Select((_, i) => i == susceptible ? scope.Everyone : Expr.Zero)];
        if (infected.Length == 0)
            faults.Missing(
                "infected",
                "fullySusceptible applies only to a model that names its infected compartments."
            );
        return Array.ConvertAll(PerCompartment(given, "fullySusceptible"), value => value ?? Expr.Zero);
    }

    private Expr?[] PerCompartment(Dictionary<string, string> texts, string field)
    {
        var expressions = new Expr?[compartments.Length];
        foreach (var (name, text) in texts)
        {
            string path = $"{field}.{name}";
            var expression = scope.Parse(text, path);
            if (Compartment(name, path) is not (>= 0 and var index))
                continue;
            if (expressions[index] is not null)
                faults.Add(path, $"{Names.Quote(compartments[index])} is given twice.");
            expressions[index] = expression;
        }

        return expressions;
    }

    private int Compartment(string? name, string path) =>
        name is null ? -1 : Names.Find(compartments, name, "compartment", faults, path);
}
