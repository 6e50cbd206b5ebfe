namespace SirService.Core;

/// <summary>A state of rest.</summary>
public sealed record EquilibriumReply
{
    internal EquilibriumReply() { }

    /// <summary>Whether anyone is infected there; <c>other</c> in a model without infected compartments.</summary>
    public required EquilibriumKind Kind { get; init; }

    /// <summary>People in each compartment, over all groups.</summary>
    public required Dictionary<string, double> State { get; init; }

    /// <summary>People in each compartment of each group; null without groups.</summary>
    public required Dictionary<string, Dictionary<string, double>>? Groups { get; init; }

    /// <summary>
    /// The Jacobian's eigenvalues, largest real part first, without the zero of each conserved total.
    /// </summary>
    public required IReadOnlyList<EigenvalueReply> Eigenvalues { get; init; }

    /// <summary>
    /// Whether small disturbances fade, grow, or do neither. Null, with a warning, where there are no eigenvalues.
    /// </summary>
    public required Stability? Stability { get; init; }

    /// <summary>The shape of the paths near it.</summary>
    public required EquilibriumType? Type { get; init; }

    /// <summary>The units of time that one oscillation around it takes; null where there is none.</summary>
    public required double? Period { get; init; }

    /// <summary>Infections per case at a disease-free equilibrium, so that vaccination shows.</summary>
    public required double? ReproductionNumber { get; init; }
}

/// <summary>An eigenvalue.</summary>
public sealed record EigenvalueReply
{
    internal EigenvalueReply() { }

    /// <summary>The rate of growth, per unit of time.</summary>
    public required double Real { get; init; }

    /// <summary>The angular frequency, in radians per unit of time.</summary>
    public required double Imaginary { get; init; }
}
