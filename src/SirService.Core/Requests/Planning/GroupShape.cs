using SirService.Core.Models;

namespace SirService.Core.Requests.Planning;

/// <summary>Checks that the lists under <c>groups</c> fit each other and the model.</summary>
internal static class GroupShape
{
    /// <summary>Whether they do, adding faults where they do not.</summary>
    public static bool Check(GroupsRequest groups, ModelEquations model, Limits limits, Faults faults)
    {
        if (groups.Names is not { } names || faults.Has("names"))
            return false;

        CheckModel(model, names.Length, limits, faults);
        CheckNames(names, faults);
        if (groups.Population is { } population)
            CheckPeople(population, names.Length, faults, "population");
        if (groups.Contacts is { } contacts)
            CheckContacts(contacts, names.Length, faults);
        foreach (var (compartment, byGroup) in groups.Initial ?? [])
            CheckLength(byGroup, names.Length, faults, $"initial.{compartment}");
        foreach (var (parameter, byGroup) in groups.Parameters ?? [])
            CheckLength(byGroup, names.Length, faults, $"parameters.{parameter}");
        return !faults.AnyHere;
    }

    private static void CheckModel(ModelEquations model, int groupCount, Limits limits, Faults faults)
    {
        if (!model.UsesContact)
            faults.Add("", $"Groups apply only to a model whose rates use contact(), since that is how groups meet.");

        int compartments = model.Compartments.Length;
        int most = limits.CompartmentsTimesGroups;
        if (groupCount * compartments > most)
            faults.Add("names", $"{groupCount} groups of {compartments} compartments pass the limit of {most} in all.");
    }

    private static void CheckNames(string[] names, Faults faults)
    {
        HashSet<string> taken = [];
        foreach (var (i, name) in names.Index())
        {
            if (string.IsNullOrWhiteSpace(name))
                faults.Add($"names[{i}]", $"Give the group a name.");
            else if (!taken.Add(name))
                faults.Add($"names[{i}]", $"Another group is already named {Names.Quote(name)}.");
        }
    }

    private static void CheckContacts(double[][] rows, int groupCount, Faults faults)
    {
        if (rows.Length != groupCount)
        {
            faults.Add("contacts", $"Give {groupCount} rows of contacts, one for each group; there are {rows.Length}.");
            return;
        }

        foreach (var (i, row) in rows.Index())
            CheckPeople(row, groupCount, faults, $"contacts[{i}]");
    }

    private static void CheckPeople(double[] byGroup, int groupCount, Faults faults, string path)
    {
        if (!CheckLength(byGroup, groupCount, faults, path))
            return;

        int firstNegative = Array.FindIndex(byGroup, people => people < 0);
        if (firstNegative >= 0)
            faults.Add($"{path}[{firstNegative}]", $"This cannot be negative; it is {byGroup[firstNegative]}.");
    }

    /// <summary>Whether there is one value for each group, adding a fault where there is not.</summary>
    private static bool CheckLength(double[] byGroup, int groupCount, Faults faults, string path)
    {
        if (byGroup.Length == groupCount)
            return true;

        faults.Add(path, $"Give {groupCount} values, one for each group; there are {byGroup.Length}.");
        return false;
    }
}
