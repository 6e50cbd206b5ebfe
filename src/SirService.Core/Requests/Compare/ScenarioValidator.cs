using SirService.Core.Requests.Planning.Inputs;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Compare;

internal sealed class ScenarioValidator : RequestValidator<ScenarioRequest>
{
    public ScenarioValidator(Limits limits)
    {
        Nested(scenario => scenario.Solver, new SolverValidator());
        Each(scenario => scenario.Interventions, new InterventionValidator(), limits.Interventions);
        Each(scenario => scenario.Events, new EventValidator(), limits.EventFirings);
    }
}
