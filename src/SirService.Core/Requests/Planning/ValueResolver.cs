using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Requests.Planning;

/// <summary>The numbers that a request gives its model.</summary>
/// <param name="Member">The parameters and the initial state.</param>
/// <param name="Grouping">Null without groups.</param>
/// <param name="R0">The R0 to which the transmission rate is still to be set.</param>
internal sealed record ResolvedValues(Member Member, Grouping? Grouping, double? R0);

/// <summary>Resolves the parameters and initial state of one request, for each group where it has groups.</summary>
internal sealed class ValueResolver(ChosenModel chosen, Limits limits, Faults faults, List<Warning> warnings)
{
    private readonly ParameterTable table = chosen.Model.Parameters;
    private readonly ParameterClaims claims = new(chosen.Model.Parameters, faults);

    /// <summary>Null where the lists under <c>groups</c> cannot be read.</summary>
    /// <param name="request">As it was posted.</param>
    /// <param name="overlaid">The parameters that will be replaced, so that they need no default.</param>
    public ResolvedValues? Resolve(SimulateRequest request, IEnumerable<string> overlaid)
    {
        var groups = request.Groups;
        if (groups is not null)
            GroupShape.Check(groups, chosen.Model.Equations, limits, faults.At("groups"));

        // Where the groups are unsound, the parameters that they share can still be checked.
        var soundGroups = groups?.Names is null || faults.Has("groups") ? null : groups;
        int groupCount = soundGroups?.Names!.Length ?? 1;
        double[] parameters = DefaultsInEveryGroup(groupCount);
        double? r0 = claims.Set(request.Parameters ?? [], parameters, groupCount);
        foreach (var (name, byGroup) in soundGroups?.Parameters ?? [])
            SetByGroup(parameters, name, byGroup);
        if (chosen.IsBuiltIn)
            NoteDefaults(request, overlaid);

        if (groups is null)
            return new(new Member(parameters, InitialState.Of(request, chosen.Model, faults)), Grouping: null, r0);
        if (soundGroups is null)
            return null;

        double[] initial = InitialState.OfGroups(groups, chosen.Model, faults, warnings);
        return new(new Member(parameters, initial), GroupingResolver.Resolve(groups, initial, warnings), r0);
    }

    private double[] DefaultsInEveryGroup(int groupCount)
    {
        double[] parameters = new double[table.Defaults.Length * groupCount];
        for (int parameter = 0; parameter < table.Defaults.Length; parameter++)
            Array.Fill(parameters, table.Defaults[parameter], parameter * groupCount, groupCount);
        return parameters;
    }

    private void SetByGroup(double[] parameters, string name, double[] byGroup)
    {
        string path = $"groups.parameters.{name}";
        if (claims.Claim(name, path) is not { } spelling)
            return;

        if (spelling.Kind == SpellingKind.R0)
        {
            faults.Add(
                path,
                $"r0 belongs to the whole population. "
                    + $"Give it under parameters, or give transmissionRate for each group."
            );
        }

        foreach (var (group, value) in byGroup.Index())
        {
            if (table.Check(spelling, value, faults, $"{path}[{group}]"))
                parameters[(spelling.Index * byGroup.Length) + group] = spelling.Convert(value);
        }
    }

    // A default of 0 only leaves out a part of the model, so it needs no warning.
    private void NoteDefaults(SimulateRequest request, IEnumerable<string> overlaid)
    {
        var replaced = IndicesOf(overlaid);
        for (int parameter = 0; parameter < table.Defaults.Length; parameter++)
        {
            bool isGiven = claims.IsClaimed(parameter) || replaced.Contains(parameter);
            if (isGiven || table.Defaults[parameter] == 0)
                continue;

            warnings.Add(PlanningWarnings.DefaultParameter(table, parameter));
            if (parameter == table.TransmissionIndex && request.Groups is not null && !faults.Has("groups"))
            {
                faults.Missing(
                    "parameters",
                    $"With groups, transmissionRate is a risk per contact and has no default. Give it, or r0."
                );
            }
        }
    }

    // A name that is not known is refused later, at its own place in the request.
    private List<int> IndicesOf(IEnumerable<string> names)
    {
        List<int> indices = [];
        foreach (string name in names)
        {
            if (table.Find(name, new Faults(), "") is { } spelling)
                indices.Add(spelling.Index);
        }

        return indices;
    }
}
