using SirService.Core.Problems;
using SirService.Core.Simulation;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Requests.Shared;

/// <summary>What one calculation may use, and the pooled memory that its reply borrows.</summary>
internal sealed class Workspace(Workers workers, Budget budget) : IDisposable
{
    private readonly List<Trajectory> runs = [];

    public Workers Workers => workers;

    public Budget Budget => budget;

    /// <summary>Solves a problem, and keeps the run for a reply to read its series in place.</summary>
    public Trajectory Simulate(Problem problem)
    {
        var run = Simulator.Run(problem, budget);
        runs.Add(run);
        return run;
    }

    /// <summary>Hands the memory back once the reply is written. Without this, it is left to the collector.</summary>
    public void Dispose()
    {
        foreach (var run in runs)
            run.Dispose();
    }
}
