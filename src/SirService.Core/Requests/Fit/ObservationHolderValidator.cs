using SirService.Core.Requests.Planning;

namespace SirService.Core.Requests.Fit;

/// <summary>The rules that a fit and a projection share.</summary>
internal abstract class ObservationHolderValidator<T> : SimulationHolderValidator<T>
    where T : IHasObservations
{
    protected ObservationHolderValidator(Limits limits, int mostObservations)
        : base(limits)
    {
        Require(request => request.Observations, $"Give the observations, each with a target and a measure.");
        Refuse(
            request => request.Observations,
            request => request.Observations is [],
            $"Give at least one observation."
        );
        Each(request => request.Observations, new ObservationValidator(limits), mostObservations);
        Each(request => request.Estimate, new EstimateValidator(), FitValidator.MostUnknowns);
        Refuse(
            request => request.Disease,
            request => request.Simulation?.Disease is not null,
            DiseaseDefaults.GivenTwice
        );
        Between(request => request.ReportingRate, ObservationValidator.SmallestReportingRate, 1);
    }
}
