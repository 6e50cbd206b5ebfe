using System.IO.Compression;
using Microsoft.Extensions.DependencyInjection;
using SirService.Api.Hosting;

namespace SirService.Tests;

public class HostingTests
{
    [Fact]
    public async Task It_is_live_and_becomes_ready()
    {
        await using var service = Start();
        var client = service.CreateClient();

        var liveness = await Get("/health/live", client: client);
        await service.Services.GetRequiredService<WarmUp>().ExecuteTask;
        var readiness = await Get("/health/ready", client: client);

        Assert.Equal("ok", liveness.Text("status"));
        Assert.Equal("ok", readiness.Text("status"));
    }

    [Fact]
    public async Task A_reply_is_compressed_on_request()
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, "/simulate") { Content = Body(Simulations.Sir) };
        request.Headers.Add("Accept-Encoding", "gzip");

        using var response = await Client.SendAsync(request);

        var zipped = await response.Content.ReadAsStreamAsync();
        await using var unzipped = new GZipStream(zipped, CompressionMode.Decompress);
        var reply = await JsonNode.ParseAsync(unzipped);
        Assert.Equal("sir", reply.Text("model"));
    }

    [Theory]
    [InlineData("https://painel.example", true)]
    [InlineData("https://other.example", false)]
    public async Task Only_configured_origins_may_read_replies_and_errors(string origin, bool isAllowed)
    {
        await using var service = Start(("Cors:Origins:0", "https://painel.example/"));
        using var request = new HttpRequestMessage(HttpMethod.Post, "/simulate") { Content = Body("{}") };
        request.Headers.Add("Origin", origin);

        using var response = await service.CreateClient().SendAsync(request);

        Assert.Equal(isAllowed, response.Headers.Contains("Access-Control-Allow-Origin"));
    }

    [Theory]
    [InlineData("http://localhost:5000", false)]
    [InlineData("http://127.0.0.1:5000", false)]
    [InlineData("http://[::1]:5000", false)]
    [InlineData("http://[::]:8080", true)]
    [InlineData("http://0.0.0.0:8080", true)]
    public void An_address_beyond_loopback_is_recognised(string url, bool isBeyond) =>
        Assert.Equal(isBeyond, AccessSetup.IsBeyondLoopback(url));

    [SkippableFact]
    public async Task Without_a_place_for_jobs_the_rest_still_works()
    {
        Installed.RequirePosix("It points XDG_DATA_HOME at /dev/null.");
        Skip.If(OperatingSystem.IsMacOS(), "On macOS, XDG_DATA_HOME does not move the folder for application data.");
        using var service = await ServiceProcess.StartAsync(("XDG_DATA_HOME", "/dev/null"));

        await Post("/jobs", JobCalls.OneRequest("/simulate", Simulations.Sir), status: 503, service.Client);
        await Post("/simulate", Simulations.Sir, status: 200, service.Client);
    }
}
