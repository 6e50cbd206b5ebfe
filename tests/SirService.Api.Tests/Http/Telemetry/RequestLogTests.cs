using System.Threading.Channels;
using Microsoft.Extensions.DependencyInjection;
using Serilog.Core;
using Serilog.Events;
using SirService.Api.Http.Load;

namespace SirService.Tests;

public class RequestLogTests
{
    [Fact]
    public async Task A_request_is_one_log_line_without_its_body_and_hanging_up_stops_it()
    {
        var log = new RequestLines();
        await using var plain = Start(("Serilog:MinimumLevel:Default", "Information"), ("Limits:BudgetSeconds", "600"));
        await using var logged = plain.WithWebHostBuilder(host =>
            host.ConfigureServices(services => services.AddSingleton<ILogEventSink>(log))
        );
        var client = logged.CreateClient();

        await Post("/simulate?locale=pt-secret", "{ 'model': 'sir', 'population': 987654 }", client: client);
        Assert.Matches("""^"POST" "/simulate" answered 200 in [\d.]+ ms, cache "miss"$""", await log.Next());

        using var hangUp = new CancellationTokenSource();
        var queue = logged.Services.GetRequiredService<WorkQueue>();
        using var held = await HeldTurns.OfHeavyWork(queue);
        var endless = client.PostAsync("/simulate", Body(Simulations.Endless), hangUp.Token);

        // Seen in the queue, the request has surely arrived. It then gets a moment to compute.
        await Eventually(() => queue.Waiting == 1);
        await held.Release();
        hangUp.CancelAfter(TimeSpan.FromMilliseconds(300));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => endless);
        Assert.Contains("answered 499", await log.Next());
    }

    /// <summary>Keeps the lines that report an answered request.</summary>
    private sealed class RequestLines : ILogEventSink
    {
        private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(1);

        private readonly Channel<string> lines = Channel.CreateUnbounded<string>();

        public void Emit(LogEvent logEvent)
        {
            if (logEvent.Properties.ContainsKey("Status"))
                lines.Writer.TryWrite(logEvent.RenderMessage(formatProvider: null));
        }

        public Task<string> Next() => lines.Reader.ReadAsync().AsTask().WaitAsync(Deadline);
    }
}
