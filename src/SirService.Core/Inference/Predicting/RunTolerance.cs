namespace SirService.Core.Inference.Predicting;

/// <summary>Relative tolerances for the runs of a search, which needs fewer digits than a result.</summary>
internal static class RunTolerance
{
    /// <summary>For ranking points that lie far apart.</summary>
    public const double Coarse = 1e-4;

    /// <summary>For a search that a finer one follows, or runs to which noise is added.</summary>
    public const double Rough = 1e-5;

    /// <summary>For comparing the costs of points that fit almost equally well.</summary>
    public const double Fine = 1e-6;
}
