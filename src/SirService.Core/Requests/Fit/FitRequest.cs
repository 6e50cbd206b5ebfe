using System.ComponentModel.DataAnnotations;
using SirService.Core.Requests.Fit;
using SirService.Core.Requests.Shared;

namespace SirService.Core;

/// <summary>A model, what was observed, and what to estimate.</summary>
public sealed record FitRequest : IHasObservations, ITakesFile
{
    /// <summary>
    /// A /simulate request. Its run is lengthened to cover the data, and without a start date it takes one from them.
    /// An <c>r0</c> in it holds throughout.
    /// </summary>
    [Required]
    public SimulateRequest? Simulation { get; init; }

    /// <summary>The same as <c>simulation.disease</c>. What is estimated is not taken from it.</summary>
    public string? Disease { get; init; }

    /// <summary>The series to fit, all at once.</summary>
    [Required]
    public ObservationRequest[]? Observations { get; init; }

    /// <summary>The values to estimate. Those in the simulation are only one of several starts.</summary>
    [Required]
    public EstimateRequest[]? Estimate { get; init; }

    /// <summary>
    /// Default: <c>least-squares</c> where all series are levels, and otherwise <c>negative-binomial</c>.
    /// </summary>
    public LikelihoodKind? Likelihood { get; init; }

    /// <summary>
    /// The share of counts and totals that is reported; of levels too, where all series are levels. Default 1.
    /// </summary>
    public double? ReportingRate { get; init; }

    /// <summary>When <c>transmissionRate</c> changes. Each phase gets a rate of its own.</summary>
    public ChangePointsRequest? ChangePoints { get; init; }

    /// <summary>How many of each series' own intervals to predict beyond its end. Default 0.</summary>
    public int? Horizon { get; init; }

    /// <summary>The prediction quantiles, each from 0 to 1. Default 0.025, 0.25, 0.5, 0.75 and 0.975.</summary>
    public double[]? Quantiles { get; init; }
}

/// <summary>What the values of an observation are.</summary>
public enum Measure
{
    /// <summary>People in a compartment at each date.</summary>
    Level,

    /// <summary>People who flowed in each interval.</summary>
    Count,

    /// <summary>All who have flowed so far.</summary>
    Cumulative,
}

/// <summary>One observed series. With an uploaded file, leave out its dates and values.</summary>
public sealed record ObservationRequest : SeriesRequest
{
    /// <summary>A compartment, a flow, or <c>incidence</c>.</summary>
    [Required]
    public string? Target { get; init; }

    /// <summary>
    /// <c>level</c>: people in a compartment at each date. <c>count</c>: people who flowed in each interval.
    /// <c>cumulative</c>: all who have flowed so far.
    /// </summary>
    [Required]
    public Measure? Measure { get; init; }

    /// <summary>The group that was observed. Default: all together.</summary>
    public string? Group { get; init; }

    /// <summary>The share that is reported in this series, where it is known and differs from the fit's own.</summary>
    public double? ReportingRate { get; init; }

    /// <summary>Counts by date and report date, in place of dates and values. The latest are then nowcast.</summary>
    public ReportsRequest? Reports { get; init; }

    /// <summary>The column of an uploaded file that holds this series. Default: the query's <c>value</c>.</summary>
    public string? Column { get; init; }
}

/// <summary>A value to estimate.</summary>
public sealed record EstimateRequest
{
    /// <summary>
    /// A parameter under any of its names, <c>r0</c>, or <c>reportingRate</c>. Give this or <c>initial</c>.
    /// </summary>
    public string? Parameter { get; init; }

    /// <summary>
    /// A compartment whose initial people to estimate, over all groups. Give this or <c>parameter</c>.
    /// </summary>
    public string? Initial { get; init; }

    /// <summary>
    /// The smallest value to consider, in its own unit. Default: the model's limit, or 0 in a model of flows.
    /// </summary>
    public double? Min { get; init; }

    /// <summary>The largest value to consider, in its own unit.</summary>
    public double? Max { get; init; }
}

/// <summary>Change points: give times, dates or count.</summary>
public sealed record ChangePointsRequest
{
    /// <summary>The time from which each new phase holds.</summary>
    public double[]? Times { get; init; }

    /// <summary>The first day of each new phase.</summary>
    public DateOnly[]? Dates { get; init; }

    /// <summary>How many change points to find.</summary>
    public int? Count { get; init; }
}
