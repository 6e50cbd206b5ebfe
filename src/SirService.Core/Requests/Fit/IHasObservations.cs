using SirService.Core.Requests.Planning;

namespace SirService.Core.Requests.Fit;

/// <summary>A request that holds a simulation against observed series.</summary>
internal interface IHasObservations : IHasSimulation
{
    string? Disease { get; }

    ObservationRequest[]? Observations { get; }

    EstimateRequest[]? Estimate { get; }

    double? ReportingRate { get; }
}
