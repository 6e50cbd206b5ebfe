using SirService.Jobs.Storage;

namespace SirService.Jobs.Running;

/// <summary>What Hangfire calls. A second call for the same chunk does nothing.</summary>
/// <param name="holder">Runs a chunk.</param>
/// <param name="turns">Tells when another caller comes first.</param>
/// <param name="busy">Counts the workers that are in a chunk.</param>
/// <param name="logger">Gets what goes wrong.</param>
/// <param name="onFinished">Called when there may be room for another chunk.</param>
internal sealed class ChunkRunner(
    LeaseHolder holder,
    Turns turns,
    BusyWorkers busy,
    Serilog.ILogger logger,
    Action onFinished
)
{
    // Giving way loses the step in hand, so an idle worker or the chunk's own end gets some time to make it needless.
    private readonly GivingWay givingWay = new(turns.IsInTheWay, AfterRenewals: 5);

    public void Run(string job, int number)
    {
        try
        {
            LetOthersGoFirst(job);
            RunChunk(job, number);
        }
        catch (Exception failure) when (JobDatabase.IsOutage(failure))
        {
            logger.Warning(
                "Chunk {Chunk} of job {Job} will be run again, because the database failed: {Failure}",
                number,
                job,
                failure.Message
            );
        }

        onFinished();
    }

    // Hangfire's queue is first come, first served, and one caller may have filled it.
    private void LetOthersGoFirst(string job)
    {
        while (!holder.IsStopping && turns.PassedOver(job) is [var other, ..])
        {
            RunChunk(other.Job, other.Number);
            if (!turns.IsServed(job))
                return;
        }
    }

    private void RunChunk(string job, int number) => busy.Occupy(() => holder.Run(job, number, givingWay));
}
