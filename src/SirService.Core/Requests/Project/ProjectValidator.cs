using SirService.Core.Requests.Compare;
using SirService.Core.Requests.Fit;
using SirService.Core.Requests.Planning.Inputs;

namespace SirService.Core.Requests.Project;

internal sealed class ProjectValidator : ObservationHolderValidator<ProjectRequest>
{
    // A year of days.
    private const int LongestHorizon = 366;

    // Each may add a coordinate, and a step costs the cube of those.
    private const int MostObservations = 40;

    public ProjectValidator(Limits limits)
        : base(limits, MostObservations)
    {
        Each(request => request.Thresholds, new ThresholdValidator(), MostVaried);
        Each(request => request.Scenarios, new ScenarioValidator(limits), limits.Scenarios);
        Between(request => request.Horizon, 1, LongestHorizon);
        Between(request => request.Members, 2, limits.Members);
        Quantiles(request => request.Quantiles);
    }
}
