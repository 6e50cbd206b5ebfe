namespace SirService.Core;

/// <summary>What a parameter means and how it may be given.</summary>
public sealed record ParameterInfo
{
    /// <summary>What the parameter means.</summary>
    public string? Description { get; init; }

    /// <summary>Its unit, in words.</summary>
    public string? Unit { get; init; }

    /// <summary>The smallest value accepted, in the parameter's unit.</summary>
    public double? Min { get; init; }

    /// <summary>The largest value accepted, in the parameter's unit.</summary>
    public double? Max { get; init; }

    /// <summary>Other names for the same value.</summary>
    public string[]? Aliases { get; init; }

    /// <summary>A name under which 1 / value is accepted, such as a period for a rate.</summary>
    public string? Reciprocal { get; init; }
}
