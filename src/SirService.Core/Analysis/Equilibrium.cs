namespace SirService.Core.Analysis;

/// <summary>A state of rest.</summary>
/// <param name="Kind">Whether anyone is infected there.</param>
/// <param name="State">Compartment v of group g stands at <c>v * groups + g</c>.</param>
/// <param name="Behaviour">Null where the eigenvalues could not be taken.</param>
/// <param name="ReproductionNumber">Only a disease-free state has one.</param>
internal sealed record Equilibrium(
    EquilibriumKind Kind,
    double[] State,
    LocalBehaviour? Behaviour,
    double? ReproductionNumber
);
