using System.Threading.Channels;
using Microsoft.Extensions.DependencyInjection;
using Serilog.Core;
using Serilog.Events;
using SirService.Api.Hosting;

namespace SirService.Tests;

public class HostingTests
{
    [Fact]
    public async Task It_is_live_and_becomes_ready()
    {
        await using var service = Start();
        var client = service.CreateClient();
        Assert.Equal("ok", (await Read(await client.GetAsync("/health/live"))).Text("status"));
        await service.Services.GetRequiredService<WarmUp>().ExecuteTask;
        Assert.Equal("ok", (await Read(await client.GetAsync("/health/ready"))).Text("status"));
    }

    [Fact]
    public async Task A_reply_is_compressed_on_request()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/simulate")
        {
            Content = Body("{'model': 'sir'}"),
            Headers = { { "Accept-Encoding", "gzip" } },
        };
        using var response = await Client.SendAsync(request);
        await using var unzipped = new System.IO.Compression.GZipStream(
            await response.Content.ReadAsStreamAsync(),
            System.IO.Compression.CompressionMode.Decompress
        );
        Assert.Equal("sir", (await JsonNode.ParseAsync(unzipped)).Text("model"));
    }

    [Theory]
    [InlineData("https://painel.example", true)]
    [InlineData("https://other.example", false)]
    public async Task Only_configured_origins_may_read_replies_and_errors(string origin, bool isAllowed)
    {
        await using var service = Start(("Cors:Origins:0", "https://painel.example/"));
        using var request = new HttpRequestMessage(HttpMethod.Post, "/simulate")
        {
            Content = Body("{}"),
            Headers = { { "Origin", origin } },
        };
        Assert.Equal(
            isAllowed,
            (await service.CreateClient().SendAsync(request)).Headers.Contains("Access-Control-Allow-Origin")
        );
    }

    [Fact]
    public async Task A_request_is_one_log_line_without_its_body_and_hanging_up_stops_it()
    {
        var log = new RequestLines();
        await using var service = Start(
                ("Serilog:MinimumLevel:Default", "Information"),
                ("Limits:BudgetSeconds", "600")
            )
            .WithWebHostBuilder(host => host.ConfigureServices(services => services.AddSingleton<ILogEventSink>(log)));
        var client = service.CreateClient();

        await Post("/simulate?locale=pt-secret", "{'model': 'sir', 'population': 987654}", client: client);
        Assert.Matches("""^"POST" "/simulate" answered 200 in [\d.]+ ms, cache "miss"$""", await log.Next());

        using var impatient = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            client.PostAsync("/simulate", Body(Jobs.Endless), impatient.Token)
        );
        Assert.Contains("answered 499", await log.Next());
    }

    private sealed class RequestLines : ILogEventSink
    {
        private readonly Channel<string> lines = Channel.CreateUnbounded<string>();

        public void Emit(LogEvent logEvent)
        {
            if (logEvent.Properties.ContainsKey("Status"))
                lines.Writer.TryWrite(logEvent.RenderMessage(null));
        }

        public Task<string> Next() => lines.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));
    }
}
