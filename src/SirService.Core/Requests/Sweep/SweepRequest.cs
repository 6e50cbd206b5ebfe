using System.ComponentModel.DataAnnotations;
using SirService.Core.Requests.Planning;

namespace SirService.Core;

/// <summary>A run for every combination of some parameter values.</summary>
public sealed record SweepRequest : IHasSimulation
{
    /// <summary>
    /// A /simulate request. An <c>r0</c> in it holds for every run, unless an axis sets the transmission rate.
    /// </summary>
    [Required]
    public SimulateRequest? Simulation { get; init; }

    /// <summary>The parameters to vary; the last changes fastest.</summary>
    [Required]
    public AxisRequest[]? Axes { get; init; }
}

/// <summary>The values of one parameter: a list, or evenly spaced.</summary>
public sealed record AxisRequest
{
    /// <summary>The parameter, under any of its names, or <c>r0</c>.</summary>
    [Required]
    public string? Parameter { get; init; }

    /// <summary>Its values, in its own unit. Give these, or <c>from</c>, <c>to</c> and <c>count</c>.</summary>
    public double[]? Values { get; init; }

    /// <summary>The first value, in the parameter's unit.</summary>
    public double? From { get; init; }

    /// <summary>The last value, in the parameter's unit.</summary>
    public double? To { get; init; }

    /// <summary>How many values there are, both ends included.</summary>
    public int? Count { get; init; }
}
