using SirService.Core.Requests.Planning;

namespace SirService.Core.Requests.Compare;

internal sealed class CompareValidator : SimulationHolderValidator<CompareRequest>
{
    public CompareValidator(Limits limits)
        : base(limits)
    {
        Require(request => request.Scenarios, $"Give the scenarios to set beside the baseline.");
        Refuse(request => request.Scenarios, request => request.Scenarios is [], $"Give at least one scenario.");
        Each(request => request.Scenarios, new ScenarioValidator(limits), limits.Scenarios);
    }
}
