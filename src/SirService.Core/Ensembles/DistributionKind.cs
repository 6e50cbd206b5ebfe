namespace SirService.Core;

/// <summary>The shape of what is known about a parameter.</summary>
public enum DistributionKind
{
    /// <summary>Flat from min to max.</summary>
    Uniform,

    /// <summary>By its mean and sd.</summary>
    Normal,

    /// <summary>By the mean and sd of the value itself, not of its logarithm.</summary>
    Lognormal,

    /// <summary>By its mean and sd.</summary>
    Gamma,

    /// <summary>For a share from 0 to 1, by its mean and sd.</summary>
    Beta,

    /// <summary>By its min, mode and max.</summary>
    Triangular,
}
