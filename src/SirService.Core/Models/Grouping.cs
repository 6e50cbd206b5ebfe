namespace SirService.Core.Models;

/// <summary>Ages or regions, and how they meet.</summary>
/// <param name="Names">The groups, in the order of every array.</param>
/// <param name="Contacts">
/// Row after row: how many people of group j one person of group i meets per unit of time.
/// </param>
/// <param name="Sizes">The initial population of each group.</param>
internal sealed record Grouping(string[] Names, double[] Contacts, double[] Sizes)
{
    public int Count => Names.Length;

    /// <summary>The same matrix column after column.</summary>
    public double[] ContactsByColumn => field ??= TransposeContacts();

    private double[] TransposeContacts()
    {
        double[] transposed = new double[Contacts.Length];
        for (int index = 0; index < transposed.Length; index++)
        {
            var (column, row) = Math.DivRem(index, Count);
            transposed[index] = Contacts[(row * Count) + column];
        }

        return transposed;
    }
}
