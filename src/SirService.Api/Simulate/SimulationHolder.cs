using SirService.Api.Requests;
using SirService.Core;

namespace SirService.Api.Simulate;

/// <summary>A request that builds on a /simulate request.</summary>
internal interface IHasSimulation
{
    SimulateRequest? Simulation { get; }
}

internal abstract class SimulationHolderValidator<T> : RequestValidator<T>
    where T : IHasSimulation
{
    /// <summary>The most axes, uncertain parameters or thresholds in one request.</summary>
    protected const int MostVaried = 100;

    protected SimulationHolderValidator(Limits limits)
    {
        Require(request => request.Simulation, "Give the simulation to start from, such as {\"model\": \"sir\"}.");
        RuleFor(request => request.Simulation!).SetValidator(new SimulateValidator(limits));
    }
}
