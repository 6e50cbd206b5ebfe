namespace SirService.Core;

/// <summary>For work that blocks for long, and would starve the pool's threads.</summary>
internal static class OwnThread
{
    private const TaskCreationOptions Options =
        TaskCreationOptions.HideScheduler | TaskCreationOptions.RunContinuationsAsynchronously;

    private static readonly ReusedThreads Threads = new();

    public static Task<T> Run<T>(Func<T> work, CancellationToken cancellation = default) =>
        Task.Factory.StartNew(work, cancellation, Options, Threads);

    public static Task Run(Action work) => Task.Factory.StartNew(work, CancellationToken.None, Options, Threads);
}
