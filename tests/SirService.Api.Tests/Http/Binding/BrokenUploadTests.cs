using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using Serilog.Core;
using Serilog.Events;
using SirService.Api.Http.Errors;

namespace SirService.Tests;

public class BrokenUploadTests
{
    // More than an upload may keep in memory.
    private const int SentBytes = 200_000;

    // It only ends a test that would otherwise hang.
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(2);

    [SkippableFact]
    public async Task A_temporary_folder_that_cannot_be_written_is_a_logged_503_without_its_path()
    {
        Installed.RequirePosix("It sets TMPDIR.");
        using var parent = new TempFolder();
        using var service = await ServiceProcess.StartAsync(("TMPDIR", Path.Combine(parent.Path, "absent")));
        var client = service.Client;
        using var body = new ByteArrayContent(new byte[SentBytes]);
        using var form = new MultipartFormDataContent
        {
            { new ByteArrayContent(new byte[SentBytes]), "file", "a.csv" },
        };
        var job = await Post("/jobs", "{ 'route': '/simulate', 'request': { 'model': 'sir' } }", 202, client);
        await Eventually(async () => await service.StatusAsync($"/jobs/{job["id"]}/result") == 200);

        HttpResponseMessage[] responses =
        [
            await client.PostAsync("/series", body),
            await client.PostAsync("/series", form),
            await client.GetAsync($"/jobs/{job["id"]}/result?format=csv"),
        ];

        foreach (var response in responses)
        {
            var problem = await Read(response, 503);
            Assert.DoesNotContain("absent", problem.ToJsonString());
            Assert.NotNull(response.Headers.RetryAfter);
        }

        await Eventually(() => service.Log.Contains("temporary folder is full", StringComparison.Ordinal));
    }

    [SkippableFact]
    public void A_full_disk_is_told_from_a_malformed_form()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It writes to /dev/full.");
        using var full = File.OpenHandle("/dev/full", FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

        var failure = Assert.Throws<IOException>(() => RandomAccess.Write(full, "a"u8, fileOffset: 0));

        Assert.True(TransferFailures.IsOfDisk(failure));
        Assert.False(TransferFailures.IsOfDisk(new IOException("Unexpected end of Stream")));
    }

    [Theory]
    [InlineData("text/csv")]
    [InlineData("multipart/form-data; boundary=b")]
    public async Task A_stalled_upload_is_given_up(string contentType)
    {
        await using var service = new LoggedService(("Uploads:StallSeconds", "1"));

        using var caller = await SendHalf(service, contentType);

        using var reply = new StreamReader(caller.GetStream());
        Assert.Contains("408", await reply.ReadLineAsync().WaitAsync(Deadline));
    }

    [Theory]
    [InlineData("text/csv")]
    [InlineData("multipart/form-data; boundary=b")]
    public async Task A_hang_up_during_an_upload_is_logged_as_499(string contentType)
    {
        await using var service = new LoggedService(("Uploads:StallSeconds", "3600"));

        using var caller = await SendHalf(service, contentType);
        caller.Close();

        await Eventually(() => !service.Statuses.IsEmpty);
        Assert.Equal("499", Assert.Single(service.Statuses));
    }

    private static async Task<TcpClient> SendHalf(LoggedService service, string contentType)
    {
        using var client = service.CreateClient();
        var caller = new TcpClient();
        await caller.ConnectAsync(IPAddress.Loopback, client.BaseAddress.Port);
        var stream = caller.GetStream();
        string head =
            $"POST /series HTTP/1.1\r\nHost: localhost\r\nContent-Type: {contentType}\r\n"
            + $"Content-Length: {2 * SentBytes}\r\nExpect: 100-continue\r\n\r\n";
        string part = "--b\r\nContent-Disposition: form-data; name=file; filename=a.csv\r\n\r\n";

        // In one write, since the service would take a pause between two for the stall.
        await stream.WriteAsync(Encoding.ASCII.GetBytes(head + part.PadRight(SentBytes, '1')));

        // The server says this once the service waits for more of the body.
        await stream.ReadExactlyAsync(new byte["HTTP/1.1 100 Continue\r\n\r\n".Length]).AsTask().WaitAsync(Deadline);
        return caller;
    }

    /// <summary>The service on a loopback port, with the status that it logs for each request.</summary>
    private sealed class LoggedService : WebApplicationFactory<Program>
    {
        private readonly (string Key, string Value) setting;

        public LoggedService((string Key, string Value) setting)
        {
            this.setting = setting;
            UseKestrel(port: 0);
        }

        public ConcurrentQueue<string> Statuses { get; } = new();

        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            Configure(builder, [("Serilog:MinimumLevel:Default", "Information"), setting]);
            builder.ConfigureServices(services => services.AddSingleton<ILogEventSink>(new StatusSink(Statuses)));
        }
    }

    private sealed class StatusSink(ConcurrentQueue<string> statuses) : ILogEventSink
    {
        public void Emit(LogEvent logEvent)
        {
            if (logEvent.Properties.TryGetValue("Status", out var status))
                statuses.Enqueue(status.ToString());
        }
    }
}
