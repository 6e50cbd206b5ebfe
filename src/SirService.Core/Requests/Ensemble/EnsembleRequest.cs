using System.ComponentModel.DataAnnotations;
using SirService.Core.Requests.Planning;

namespace SirService.Core;

/// <summary>Many runs of one simulation, with uncertain parameters, a random method, or both.</summary>
public sealed record EnsembleRequest : IHasSimulation
{
    /// <summary>A /simulate request. Its <c>output.series</c> chooses the bands, and may name <c>incidence</c> and <c>rt</c>. An <c>r0</c> in it holds for every member.</summary>
    [Required]
    public SimulateRequest? Simulation { get; init; }

    /// <summary>The number of runs. Default 1000.</summary>
    public int? Members { get; init; }

    /// <summary>The same seed gives the same reply. Default 0.</summary>
    public long? Seed { get; init; }

    /// <summary>The parameters to draw, independently of each other.</summary>
    public UncertainRequest[]? Uncertain { get; init; }

    /// <summary>The quantiles to report, each from 0 to 1. Default 0.025, 0.25, 0.5, 0.75 and 0.975.</summary>
    public double[]? Quantiles { get; init; }

    /// <summary>Levels whose chance of ever being exceeded is wanted, such as the beds there are.</summary>
    public ThresholdRequest[]? Thresholds { get; init; }

    /// <summary>What-ifs, each run on the same draws.</summary>
    public ScenarioRequest[]? Scenarios { get; init; }
}

/// <summary>A parameter and its distribution. One that reaches outside the parameter's range is cut to it, with a warning.</summary>
public sealed record UncertainRequest
{
    /// <summary>The parameter, under any of its names, or <c>r0</c>.</summary>
    [Required]
    public string? Parameter { get; init; }

    /// <summary><c>uniform</c> takes min and max, <c>triangular</c> min, mode and max, and the others mean and sd.</summary>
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

/// <summary>A level that a series may exceed.</summary>
public sealed record ThresholdRequest
{
    /// <summary>A compartment, a derived value, <c>incidence</c> or <c>rt</c>.</summary>
    [Required]
    public string? Series { get; init; }

    /// <summary>The level, in the series' unit.</summary>
    [Required]
    public double? Value { get; init; }
}
