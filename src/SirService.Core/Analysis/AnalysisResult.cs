using System.Numerics;

namespace SirService.Core.Analysis;

/// <summary>What a model's equations say about it. A figure that does not exist is null.</summary>
internal sealed class AnalysisResult
{
    public double? R0 { get; set; }

    public double? InitialReproductionNumber { get; set; }

    public double? GrowthRate { get; set; }

    public double? DoublingTime => GrowthRate > 0 ? Math.Log(2) / GrowthRate : null;

    public double? HalvingTime => GrowthRate < 0 ? -Math.Log(2) / GrowthRate : null;

    public double? HerdImmunityThreshold { get; set; }

    public double? FinalSize { get; set; }

    /// <summary>The elasticity of R0 to each parameter.</summary>
    public double[]? Sensitivity { get; set; }

    public List<Equilibrium> Equilibria { get; } = [];

    public List<Warning> Warnings { get; } = [];
}

/// <summary>A state of rest; compartment v of group g stands at <c>v * groups + g</c>.</summary>
internal sealed record Equilibrium(
    EquilibriumKind Kind,
    double[] State,
    LocalBehaviour? Behaviour,
    double? ReproductionNumber
);

/// <summary>What the eigenvalues at an equilibrium say about the paths near it.</summary>
internal sealed record LocalBehaviour(Complex[] Eigenvalues)
{
    public Stability Stability =>
        Eigenvalues.Any(value => value.Real > 0) ? Stability.Unstable
        : Eigenvalues.Length > 0 && Eigenvalues.All(value => value.Real < 0) ? Stability.Stable
        : Stability.Neutral;

    public EquilibriumType Type =>
        Eigenvalues.Length == 0 || Eigenvalues.Contains(Complex.Zero) ? EquilibriumType.Degenerate
        : Eigenvalues.Any(value => value.Real > 0) && Eigenvalues.Any(value => value.Real < 0) ? EquilibriumType.Saddle
        : Eigenvalues.Any(value => value.Real == 0) ? EquilibriumType.Center
        : Period is null ? EquilibriumType.Node
        : EquilibriumType.Focus;

    /// <summary>Of the least damped oscillation; the eigenvalues are sorted by their real part, largest first.</summary>
    public double? Period =>
        Array.Find(Eigenvalues, value => value.Imaginary > 0) is { Imaginary: > 0 } value
            ? Math.Tau / value.Imaginary
            : null;
}
