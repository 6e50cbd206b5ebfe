using SirService.Core;
using SirService.Jobs.Storage;

namespace SirService.Jobs.Running;

/// <summary>
/// Serves callers who have nothing running while long chunks hold every worker. A worker never hands back a
/// caller's only chunk, so without this a few endless jobs would stop everyone.
/// </summary>
internal sealed class SpareWorker(
    LeaseHolder holder,
    Turns turns,
    BusyWorkers busy,
    Serilog.ILogger logger,
    Action onFinished
) : IDisposable
{
    private Task working = Task.CompletedTask;

    /// <summary>Sets it to work if it is idle and may be needed.</summary>
    public void Tend()
    {
        if (working.IsCompleted && busy.AreAllHeld)
            working = OwnThread.Run(WorkWhileNeeded);
    }

    /// <summary>Waits for its chunk.</summary>
    public void Dispose() => working.Wait();

    private void WorkWhileNeeded()
    {
        // A chunk that was handed back displaces no other, or long ones would keep undoing each other's work.
        HashSet<(string Job, int Number)> tried = [];
        List<(string Job, int Number)> Waiting() => turns.PassedOver().FindAll(chunk => !tried.Contains(chunk));
        var givingWay = new GivingWay(_ => Waiting().Count > 0, AfterRenewals: 30);
        try
        {
            while (!holder.IsStopping && busy.AreAllHeld && Waiting() is [var next, ..])
            {
                tried.Add(next);
                holder.Run(next.Job, next.Number, givingWay);
                onFinished();
            }
        }
        catch (Exception failure)
        {
            logger.Warning("The spare worker's chunk will be run again, because of: {Failure}", failure.Message);
        }
    }
}
