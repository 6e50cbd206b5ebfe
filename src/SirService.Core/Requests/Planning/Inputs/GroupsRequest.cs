using System.ComponentModel.DataAnnotations;

namespace SirService.Core;

/// <summary>Ages or regions. Every list has one entry for each group, in the order of <c>names</c>.</summary>
public sealed record GroupsRequest
{
    /// <summary>The names of the groups.</summary>
    [Required]
    public string[]? Names { get; init; }

    /// <summary>People in each group.</summary>
    public double[]? Population { get; init; }

    /// <summary>
    /// <c>contacts[i][j]</c> is how many people of group j one person of group i meets per unit of time.
    /// </summary>
    [Required]
    public double[][]? Contacts { get; init; }

    /// <summary>People of each group in each compartment at the start.</summary>
    public Dictionary<string, double[]>? Initial { get; init; }

    /// <summary>Parameters that differ by group, in their own units.</summary>
    public Dictionary<string, double[]>? Parameters { get; init; }
}
