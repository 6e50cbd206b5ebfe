using System.ComponentModel.DataAnnotations;
using SirService.Core.Requests.Fit;
using SirService.Core.Requests.Shared;

namespace SirService.Core;

/// <summary>What was observed, and the model by which to carry it on.</summary>
public sealed record ProjectRequest : IHasObservations, IHasPopulation, IReadsColumns
{
    /// <summary>
    /// A /simulate request for any epidemic model with a <c>transmissionRate</c>. That rate and the ill come from the
    /// data; <c>initial</c> gives those who were immune at the first observation.
    /// </summary>
    [Required]
    public SimulateRequest? Simulation { get; init; }

    /// <summary>The same as <c>simulation.disease</c>.</summary>
    public string? Disease { get; init; }

    /// <summary>The series to follow, all at once. One count of today's beds is enough for a second series.</summary>
    [Required]
    public ObservationRequest[]? Observations { get; init; }

    /// <summary>
    /// The share of <c>incidence</c> that is reported. Default 1. Other series are complete unless they give their own.
    /// </summary>
    public double? ReportingRate { get; init; }

    /// <summary>
    /// Parameters to estimate, or <c>reportingRate</c>, beside transmission and the shares that the simulation leaves
    /// out.
    /// </summary>
    public EstimateRequest[]? Estimate { get; init; }

    /// <summary>The days, or units of time, past the last observation. Default 28.</summary>
    public int? Horizon { get; init; }

    /// <summary>Levels whose chance and date of being passed are wanted, such as the beds there are.</summary>
    public ThresholdRequest[]? Thresholds { get; init; }

    /// <summary>
    /// What-ifs on the same members. They begin after the last observation, and an open start means then.
    /// </summary>
    public ScenarioRequest[]? Scenarios { get; init; }

    /// <summary>The quantiles to report, each from 0 to 1. Default 0.025, 0.25, 0.5, 0.75 and 0.975.</summary>
    public double[]? Quantiles { get; init; }

    /// <summary>The number of runs that carry today on. Default 1000.</summary>
    public int? Members { get; init; }

    /// <summary>The same seed gives the same reply. Default 0.</summary>
    public long? Seed { get; init; }

    double? IHasPopulation.Population => Simulation?.Population;

    string?[] IReadsColumns.Columns => ObservationInput.Columns(Observations ?? []);

    bool IReadsColumns.HasOwnSeries => ObservationInput.AnyHasValues(Observations ?? []);

    IHasPopulation IHasPopulation.WithPopulation(double people) =>
        this with
        {
            Simulation = (Simulation ?? new()) with { Population = people },
        };
}
