using SirService.Api.Http.Load;
using SirService.Core;

namespace SirService.Api.Hosting;

/// <summary>
/// Runs between the signal to stop and the closing of the port. The server then waits for the requests under way.
/// </summary>
internal sealed class Draining(ShutdownSettings settings, WorkQueue queue, Limits limits) : IHostedLifecycleService
{
    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        await Task.Delay(TimeSpan.FromSeconds(settings.DelaySeconds), cancellationToken);

        // Heavy work that started later might be cut off, and a 503 tells its caller to go elsewhere.
        double secondsToSpare = settings.DrainSeconds - limits.BudgetSeconds - 1;
        queue.CloseAfter(TimeSpan.FromSeconds(Math.Max(0, secondsToSpare)));
    }

    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
