using SirService.Core;

namespace SirService.Jobs.Running;

/// <summary>
/// Serves callers who have nothing running while long chunks hold every worker. A worker never hands back a
/// caller's only chunk, so without this a few endless jobs would stop everyone.
/// </summary>
internal sealed class SpareWorker(ChunkRunner runner) : IDisposable
{
    private Task working = Task.CompletedTask;

    /// <summary>Sets it to work if it is idle and may be needed.</summary>
    public void Tend()
    {
        if (working.IsCompleted && runner.AreAllWorkersHeld)
            working = OwnThread.Run(runner.RunAsSpare);
    }

    /// <summary>Waits for its chunk.</summary>
    public void Dispose() => working.Wait();
}
