namespace SirService.Core.Models;

/// <summary>Ages or regions, and how they meet.</summary>
/// <param name="Names">The groups, in the order of every array.</param>
/// <param name="Contacts">Row after row: how many people of group j one person of group i meets per unit of time.</param>
/// <param name="Sizes">The initial population of each group.</param>
internal sealed record Grouping(string[] Names, double[] Contacts, double[] Sizes)
{
    public int Count => Names.Length;

    /// <summary>The same matrix column after column.</summary>
    public double[] ContactsByColumn =>
        field ??= [.. Enumerable.Range(0, Contacts.Length).Select(i => Contacts[(i % Count * Count) + (i / Count)])];
}
