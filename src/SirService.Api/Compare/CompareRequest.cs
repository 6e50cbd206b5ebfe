using System.ComponentModel.DataAnnotations;
using FluentValidation;
using SirService.Api.Requests;
using SirService.Api.Simulate;
using SirService.Core;

namespace SirService.Api.Compare;

/// <summary>A baseline, and what-ifs to set beside it.</summary>
internal sealed record CompareRequest : IHasSimulation
{
    /// <summary>The baseline: a /simulate request.</summary>
    [Required]
    public SimulateRequest? Simulation { get; init; }

    /// <summary>The changes to try, each laid over the baseline.</summary>
    [Required]
    public ScenarioRequest[]? Scenarios { get; init; }
}

/// <summary>Changes to a baseline. It starts from the baseline's resolved rates, so faster recovery lowers R0.</summary>
internal sealed record ScenarioRequest
{
    /// <summary>Its name in the reply.</summary>
    public string? Name { get; init; }

    /// <summary>Values, in their own units, that replace the baseline's under any spelling and in every group.</summary>
    public Dictionary<string, double>? Parameters { get; init; }

    /// <summary>Interventions added after the baseline's.</summary>
    public InterventionRequest[]? Interventions { get; init; }

    /// <summary>Events added after the baseline's.</summary>
    public EventRequest[]? Events { get; init; }

    /// <summary>Solver settings that replace the baseline's; those left out carry over where they apply.</summary>
    public SolverRequest? Solver { get; init; }
}

internal sealed class CompareValidator : SimulationHolderValidator<CompareRequest>
{
    public CompareValidator(Limits limits)
        : base(limits)
    {
        Require(request => request.Scenarios, "Give the scenarios to set beside the baseline.");
        RuleFor(request => request.Scenarios)
            .Must(scenarios => scenarios?.Length != 0)
            .WithMessage("Give at least one scenario.");
        Each(request => request.Scenarios, new ScenarioValidator(limits), limits.Scenarios);
    }
}

internal sealed class ScenarioValidator : RequestValidator<ScenarioRequest>
{
    public ScenarioValidator(Limits limits)
    {
        RuleFor(scenario => scenario.Solver!).SetValidator(new SolverValidator());
        Each(scenario => scenario.Interventions, new InterventionValidator(), limits.Interventions);
        Each(scenario => scenario.Events, new EventValidator(), limits.EventFirings);
    }
}
