using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Compare;

internal sealed class CompareValidator : SimulationHolderValidator<CompareRequest>
{
    public CompareValidator(Limits limits)
        : base(limits)
    {
        Require(request => request.Scenarios, "Give the scenarios to set beside the baseline.");
        Refuse(request => request.Scenarios, request => request.Scenarios!.Length == 0, $"Give at least one scenario.");
        Each(request => request.Scenarios, new ScenarioValidator(limits), limits.Scenarios);
    }
}

internal sealed class ScenarioValidator : RequestValidator<ScenarioRequest>
{
    public ScenarioValidator(Limits limits)
    {
        Nested(scenario => scenario.Solver, new SolverValidator());
        Each(scenario => scenario.Interventions, new InterventionValidator(), limits.Interventions);
        Each(scenario => scenario.Events, new EventValidator(), limits.EventFirings);
    }
}
