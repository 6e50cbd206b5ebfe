using System.Runtime.CompilerServices;

namespace SirService.Core;

/// <summary>
/// Gives each task a thread at once: an idle one, or else a new one. Starting a thread takes longer than a piece of a
/// small fit, and the runtime's pool would make short requests wait behind long work.
/// </summary>
internal sealed class ReusedThreads : TaskScheduler
{
    private static readonly TimeSpan IdleFor = TimeSpan.FromSeconds(20);

    // Also the lock. It never holds more tasks than there are idle threads.
    private readonly Queue<Task> handedOver = new();
    private int idleThreads;

    protected override void QueueTask(Task task)
    {
        lock (handedOver)
        {
            if (idleThreads > handedOver.Count)
            {
                handedOver.Enqueue(task);
                Monitor.Pulse(handedOver);
                return;
            }
        }

        // Each task brings its own execution context, so the thread must not keep that of the first.
        var first = new StrongBox<Task?>(task);
        new Thread(() => Work(first)) { IsBackground = true }.UnsafeStart();
    }

    protected override bool TryExecuteTaskInline(Task task, bool taskWasPreviouslyQueued) => false;

    protected override IEnumerable<Task>? GetScheduledTasks() => null;

    // A task holds its result, which an idle thread must not keep alive. So it lies in a box that is emptied.
    private void Work(StrongBox<Task?> next)
    {
        while (next.Value is not null)
        {
            RunAndForget(next);
            next.Value = WaitForTask();
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunAndForget(StrongBox<Task?> next)
    {
        TryExecuteTask(next.Value!);
        next.Value = null;
    }

    private Task? WaitForTask()
    {
        lock (handedOver)
        {
            idleThreads++;
            bool keepsWaiting = true;
            while (handedOver.Count == 0 && keepsWaiting)
                keepsWaiting = Monitor.Wait(handedOver, IdleFor);

            idleThreads--;
            return handedOver.TryDequeue(out var task) ? task : null;
        }
    }
}
