namespace SirService.Core;

/// <summary>How observed values scatter around those of the model.</summary>
public enum LikelihoodKind
{
    /// <summary>Normal errors with one variance.</summary>
    LeastSquares,

    /// <summary>Counts whose variance is their mean.</summary>
    Poisson,

    /// <summary>Counts that vary more than that, by an amount that is estimated.</summary>
    NegativeBinomial,
}
