using SirService.Core.Models;

namespace SirService.Core.Requests.Planning;

/// <summary>Checks that the lists under <c>groups</c> fit each other and the model.</summary>
internal static class GroupShape
{
    private const double MostImbalance = 1.2;

    public static bool Check(GroupsRequest groups, ModelEquations model, Limits limits, Faults faults)
    {
        if (groups.Names is not { } names || faults.Has("names"))
            return false;
        if (!model.UsesContact)
            faults.Add("", "Groups apply only to a model whose rates use contact(), since that is how groups meet.");
        if (names.Length * model.Compartments.Length > limits.CompartmentsTimesGroups)
            faults.Add(
                "names",
                $"{names.Length} groups of {model.Compartments.Length} compartments pass the limit of {limits.CompartmentsTimesGroups} in all."
            );

        HashSet<string> seen = [];
        foreach (var (i, name) in names.Index())
        {
            if (string.IsNullOrWhiteSpace(name))
                faults.Add($"names[{i}]", "Give the group a name.");
            else if (!seen.Add(name))
                faults.Add($"names[{i}]", $"Another group is already named {Names.Quote(name)}.");
        }

        void CheckList(double[]? list, string path, bool mayBeNegative)
        {
            if (list is not null && list.Length != names.Length)
                faults.Add(path, $"Give {names.Length} values, one for each group; there are {list.Length}.");
            else if (!mayBeNegative && Array.FindIndex(list ?? [], value => value < 0) is >= 0 and var i)
                faults.Add($"{path}[{i}]", $"This cannot be negative; it is {list![i]}.");
        }

        CheckList(groups.Population, "population", false);
        if (groups.Contacts?.Length is { } rows && rows != names.Length)
            faults.Add("contacts", $"Give {names.Length} rows of contacts, one for each group; there are {rows}.");
        else
            foreach (var (i, row) in (groups.Contacts ?? []).Index())
                CheckList(row, $"contacts[{i}]", false);
        foreach (var (name, list) in groups.Initial ?? [])
            CheckList(list, $"initial.{name}", true);
        foreach (var (name, list) in groups.Parameters ?? [])
            CheckList(list, $"parameters.{name}", true);
        return !faults.Has("");
    }

    public static Grouping ToGrouping(GroupsRequest groups, double[] initial, List<Warning> warnings)
    {
        var (names, contacts) = (groups.Names!, groups.Contacts!);
        double[] sizes = new double[names.Length],
            flat = new double[names.Length * names.Length];
        for (int i = 0; i < initial.Length; i++)
            sizes[i % sizes.Length] += initial[i];

        var (worst, from, to) = (MostImbalance * (1 + 1e-12), -1, -1);
        for (int i = 0; i < names.Length; i++)
        {
            contacts[i].CopyTo(flat, i * names.Length);
            for (int j = 0; j < names.Length; j++)
            {
                if (contacts[i][j] * sizes[i] / (contacts[j][i] * sizes[j]) is var ratio && ratio > worst)
                    (worst, from, to) = (ratio, i, j);
            }
        }

        if (from >= 0)
        {
            warnings.Add(
                new(
                    "contacts-not-reciprocal",
                    $"{Names.Quote(names[from])} has {contacts[from][to] * sizes[from]:G4} contacts with {Names.Quote(names[to])}, "
                        + $"which has {contacts[to][from] * sizes[to]:G4} with it. The matrix is used as given; check that its rows are the people who meet."
                )
            );
        }

        return new Grouping(names, flat, sizes);
    }
}
