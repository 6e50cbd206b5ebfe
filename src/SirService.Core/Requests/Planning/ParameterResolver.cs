using SirService.Core.Models;

namespace SirService.Core.Requests.Planning;

/// <summary>A value for every parameter.</summary>
/// <param name="Values">Parameter p of group g stands at <c>p * groups + g</c>.</param>
/// <param name="R0">The R0 to which the transmission rate is still to be set.</param>
internal sealed record ResolvedParameters(double[] Values, double? R0);

/// <summary>Resolves the parameters of one request, leaving those that it does not give at their defaults.</summary>
internal sealed class ParameterResolver(ChosenModel chosen, Faults faults, List<Warning> warnings)
{
    private readonly ParameterTable table = chosen.Model.Parameters;
    private readonly ParameterClaims claims = new(chosen.Model.Parameters, faults);

    /// <param name="request">As it was posted.</param>
    /// <param name="soundGroups">Its groups, unless it has none or they have faults.</param>
    /// <param name="overlaid">The parameters that will be replaced, so that they need no default.</param>
    public ResolvedParameters Resolve(SimulateRequest request, GroupsRequest? soundGroups, IEnumerable<string> overlaid)
    {
        int groupCount = soundGroups?.Names!.Length ?? 1;
        double[] parameters = DefaultsInEveryGroup(groupCount);
        double? r0 = claims.Set(request.Parameters ?? [], parameters, groupCount);
        foreach (var (name, byGroup) in soundGroups?.Parameters ?? [])
            SetByGroup(parameters, name, byGroup);

        // The defaults of a caller's own definition are the caller's choice.
        if (chosen.IsBuiltIn)
            NoteDefaults(request, overlaid);
        return new(parameters, r0);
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
