using System.ComponentModel.DataAnnotations;

namespace SirService.Core;

/// <summary>
/// A parameter and its distribution. One that reaches outside the parameter's range is cut to it, with a warning.
/// </summary>
public sealed record UncertainRequest
{
    /// <summary>The parameter, under any of its names, or <c>r0</c>.</summary>
    [Required]
    public string? Parameter { get; init; }

    /// <summary>
    /// <c>uniform</c> takes min and max, <c>triangular</c> min, mode and max, and the others mean and sd.
    /// </summary>
    [Required]
    public DistributionKind? Distribution { get; init; }

    /// <summary>The smallest value, in the parameter's unit.</summary>
    public double? Min { get; init; }

    /// <summary>The likeliest value, in the parameter's unit.</summary>
    public double? Mode { get; init; }

    /// <summary>The largest value, in the parameter's unit.</summary>
    public double? Max { get; init; }

    /// <summary>The mean of the value itself, in the parameter's unit.</summary>
    public double? Mean { get; init; }

    /// <summary>The standard deviation of the value itself, in the parameter's unit.</summary>
    public double? Sd { get; init; }
}
