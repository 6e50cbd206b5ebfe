using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Requests.Planning;

/// <summary>Resolves the parameters and the initial state of one request, for each group where it has groups.</summary>
internal sealed class ValueResolver(Model model, bool isBuiltIn, Faults faults, List<Warning> warnings)
{
    private readonly ParameterTable table = model.Parameters;
    private readonly string[] compartments = model.Equations.Compartments;
    private readonly ParameterClaims claims = new(model.Parameters, faults);

    /// <summary>The R0 to which the transmission rate is still to be set.</summary>
    public double? R0 { get; private set; }

    public static Warning DefaultWarning(ParameterTable table, int parameter) =>
        new(
            "default-parameter",
            $"{table.Declared[parameter]} was not given, so it is {table.Defaults[parameter]}. The default only illustrates the model."
        );

    public (Member? Member, Grouping? Grouping) Resolve(
        SimulateRequest request,
        IEnumerable<string> overlaid,
        Limits limits
    )
    {
        var groups = request.Groups;
        bool isShaped = groups is null || GroupShape.Check(groups, model.Equations, limits, faults.At("groups"));
        double[] parameters = Parameters(request.Parameters, isShaped ? groups : null);
        if (isBuiltIn)
            NoteDefaults(groups is not null, [.. overlaid.Select(name => table.Find(name, new Faults(), "")?.Index)]);
        if (!isShaped)
            return default;

        double[] initial = groups is null ? Initial(request) : Initial(groups);
        if (!(initial.Sum(Math.Abs) < 1e100))
            faults.Add(
                groups is null ? "initial" : "groups.initial",
                "The initial values and the population must stay below 1e100."
            );
        return (
            new Member(parameters, initial),
            groups is null ? null : GroupShape.ToGrouping(groups, initial, warnings)
        );
    }

    private double[] Parameters(Dictionary<string, double>? shared, GroupsRequest? groups)
    {
        int count = groups?.Names!.Length ?? 1;
        double[] values = new double[table.Defaults.Length * count];
        for (int i = 0; i < values.Length; i++)
            values[i] = table.Defaults[i / count];
        R0 = claims.Set(shared ?? [], values, count);
        foreach (var (name, list) in groups?.Parameters ?? [])
        {
            string path = $"groups.parameters.{name}";
            if (claims.Claim(name, path) is not { } spelling)
                continue;
            if (spelling.Kind == SpellingKind.R0)
                faults.Add(
                    path,
                    "r0 belongs to the whole population. Give it under parameters, or give transmissionRate for each group."
                );
            for (int g = 0; g < count; g++)
            {
                if (table.Check(spelling, list[g], faults, $"{path}[{g}]"))
                    values[(spelling.Index * count) + g] = spelling.Convert(list[g]);
            }
        }

        return values;
    }

    private void NoteDefaults(bool hasGroups, int?[] overlaid)
    {
        for (int i = 0; i < table.Defaults.Length; i++)
        {
            if (claims.IsClaimed(i) || overlaid.Contains(i) || table.Defaults[i] == 0)
                continue;
            warnings.Add(DefaultWarning(table, i));
            if (hasGroups && i == table.Transmission && !faults.Has("groups"))
                faults.Missing(
                    "parameters",
                    "With groups, transmissionRate is a risk per contact and has no default. Give it, or r0."
                );
        }
    }

    private double[] Initial(SimulateRequest request)
    {
        if (request is { Initial: null, Population: null } && model.DefaultInitial is null && !faults.Has("population"))
            faults.Missing("initial", "Give the initial state, since the definition has none.");
        var given = request.Initial is null
            ? null
            : InitialValues.Read(request.Initial, compartments, model.Equations.HasFlows, faults, "initial");
        return InitialValues.Complete(
            model,
            given,
            faults.Has("population") || faults.Has("initial") ? null : request.Population,
            faults,
            "population"
        );
    }

    private double[] Initial(GroupsRequest groups)
    {
        int count = groups.Names!.Length;
        double[] state = new double[compartments.Length * count];
        for (int g = 0; g < count; g++)
        {
            var own = groups.Initial?.ToDictionary(pair => pair.Key, pair => pair.Value[g]);
            var given = own is null
                ? null
                : InitialValues.Read(own, compartments, model.Equations.HasFlows, faults, "groups.initial");
            if (groups.Population is null && given?[0] is null)
                faults.Missing(
                    "groups.population",
                    $"Give the population of each group, or its {Names.Quote(compartments[0])} under groups.initial."
                );
            foreach (
                var (i, value) in InitialValues
                    .Complete(model, given, groups.Population?[g], faults, $"groups.population[{g}]")
                    .Index()
            )
                state[(i * count) + g] = value;
        }

        if (groups.Initial is null && model.DefaultInitial?.Skip(1).Any(value => value != 0) == true)
            warnings.Add(
                new(
                    "default-initial",
                    "groups.initial was not given, so every group starts with the model's default cases."
                )
            );
        return state;
    }
}
