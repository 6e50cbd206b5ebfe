using System.Numerics;

namespace SirService.Core.Analysis;

/// <summary>What the eigenvalues at an equilibrium say about the paths near it.</summary>
/// <param name="Eigenvalues">Sorted by their real part, largest first.</param>
internal sealed record LocalBehaviour(Complex[] Eigenvalues)
{
    public Stability Stability
    {
        get
        {
            if (Eigenvalues.Any(Grows))
                return Stability.Unstable;

            return Eigenvalues.Length > 0 && Eigenvalues.All(Fades) ? Stability.Stable : Stability.Neutral;
        }
    }

    public EquilibriumType Type
    {
        get
        {
            if (Eigenvalues.Length == 0 || Eigenvalues.Contains(Complex.Zero))
                return EquilibriumType.Degenerate;
            if (Eigenvalues.Any(Grows) && Eigenvalues.Any(Fades))
                return EquilibriumType.Saddle;
            if (Eigenvalues.Any(value => value.Real == 0))
                return EquilibriumType.Center;

            return Period is null ? EquilibriumType.Node : EquilibriumType.Focus;
        }
    }

    /// <summary>Of the least damped oscillation, if there is any.</summary>
    public double? Period
    {
        get
        {
            int first = Array.FindIndex(Eigenvalues, value => value.Imaginary > 0);
            return first < 0 ? null : Math.Tau / Eigenvalues[first].Imaginary;
        }
    }

    private static bool Grows(Complex eigenvalue) => eigenvalue.Real > 0;

    private static bool Fades(Complex eigenvalue) => eigenvalue.Real < 0;
}
