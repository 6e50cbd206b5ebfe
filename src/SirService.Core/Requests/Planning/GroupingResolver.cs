using SirService.Core.Models;

namespace SirService.Core.Requests.Planning;

/// <summary>Resolves groups whose lists are sound to their sizes and contacts.</summary>
internal static class GroupingResolver
{
    // A contact has two ends, so two groups have as many with each other in all. Up to 20% more passes unremarked.
    private const double MostImbalance = 1.2;

    // So that exactly 20% passes however it rounds.
    private const double Rounding = 1e-12;

    public static Grouping Resolve(GroupsRequest groups, double[] initial, List<Warning> warnings)
    {
        string[] names = groups.Names!;
        double[][] contacts = groups.Contacts!;

        double[] sizes = new double[names.Length];
        for (int i = 0; i < initial.Length; i++)
            sizes[i % sizes.Length] += initial[i];

        double[] rowAfterRow = new double[names.Length * names.Length];
        for (int row = 0; row < names.Length; row++)
            contacts[row].CopyTo(rowAfterRow, row * names.Length);

        if (WarningOfWorstImbalance(names, contacts, sizes) is { } warning)
            warnings.Add(warning);
        return new Grouping(names, rowAfterRow, sizes);
    }

    private static Warning? WarningOfWorstImbalance(string[] names, double[][] contacts, double[] sizes)
    {
        double ContactsInAll(int of, int with) => contacts[of][with] * sizes[of];

        double worstRatio = MostImbalance * (1 + Rounding);
        (int From, int To)? worstPair = null;
        for (int from = 0; from < names.Length; from++)
        {
            for (int to = 0; to < names.Length; to++)
            {
                double ratio = ContactsInAll(from, to) / ContactsInAll(to, from);
                if (ratio > worstRatio)
                {
                    worstRatio = ratio;
                    worstPair = (from, to);
                }
            }
        }

        if (worstPair is not { } pair)
            return null;

        double there = ContactsInAll(pair.From, pair.To);
        double back = ContactsInAll(pair.To, pair.From);
        return PlanningWarnings.ContactsNotReciprocal(names[pair.From], names[pair.To], there, back);
    }
}
