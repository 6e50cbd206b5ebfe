using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>How the real program starts, reports and stops.</summary>
public class ProcessTests
{
    [Theory]
    [InlineData("Limits:Points=0", "above 0")]
    [InlineData("Limits:Points=", "Limits:Points must be a whole number")]
    [InlineData("Cache:Megabyte=1", "The nearest is 'Cache:Megabytes'")]
    [InlineData("Cache:Redis=127.0.0.1,pasword=hidden", "connection string")]
    [InlineData("Access:Keys=hidden", "Access:Keys:name")]
    [InlineData(
        "Access:Keys:panel=hidden Access:Audience=sir Access:RequestsPerMinute=0 Access:TrustedProxies:0=proxy",
        "at least 24.*both.*above 0.*IP address"
    )]
    [InlineData("Access:Keys:panel=", "at least 24")]
    [InlineData("Jobs:Role=hidden Queue:Length=-1", "cannot be negative.*one of both, api, worker")]
    [InlineData("Shutdown:DrainSeconds=0", "DrainSeconds from 1")]
    [InlineData("Jobs:Postgres=Pasword=hidden Jobs:KeepHours=0", "KeepHours.*connection string")]
    [InlineData("Jobs:Folder=/dev/null/jobs", "may create and write in")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=hidden", "http or https")]
    public async Task A_wrong_setting_stops_the_start_with_plain_words_and_without_its_value(
        string settings,
        string expected
    )
    {
        using var service = new ServiceProcess([
            .. settings.Split(' ').Select(setting => setting.Split('=', 2)).Select(pair => (pair[0], pair[1])),
        ]);
        await service.Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Equal(78, service.Process.ExitCode);
        Assert.Matches($"(?s){expected}", service.Log);
        Assert.DoesNotMatch("hidden|Exception", service.Log);
    }

    [Fact]
    public async Task Without_a_place_for_jobs_the_rest_still_works()
    {
        using var service = await ServiceProcess.StartAsync(("XDG_DATA_HOME", "/dev/null"));
        await Post("/jobs", "{'route': '/simulate', 'request': {'model': 'sir'}}", 503, service.Client);
        await Post("/simulate", "{'model': 'sir'}", client: service.Client);
    }

    [Fact]
    public async Task At_shutdown_readiness_fails_a_request_under_way_is_answered_and_a_running_job_is_handed_back()
    {
        using var folder = new TempFolder();
        using var service = await ServiceProcess.StartAsync(
            ("Shutdown:DelaySeconds", "15"),
            ("Shutdown:DrainSeconds", "120"),
            ("Jobs:Folder", folder.Path)
        );
        string job = await service.Client.Submit($"{{'route': '/simulate', 'request': {Jobs.Endless} }}");
        await service.Client.Until(job, status => status.Text("state") == "running");

        // Its body is held back until the port has closed.
        var body = new System.IO.Pipelines.Pipe();
        await body.Writer.WriteAsync(Encoding.UTF8.GetBytes(new string(' ', 60_000)));
        var underWay = service.Client.PostAsync("/simulate", new StreamContent(body.Reader.AsStream()));
        await Eventually(async () =>
            (await service.Client.GetStringAsync("/metrics"))
                .Split('\n')
                .Any(line =>
                    line.StartsWith("http_server_active", StringComparison.Ordinal)
                    && line.Contains("POST")
                    && line.EndsWith(" 1", StringComparison.Ordinal)
                )
        );

        await ServiceProcess.Signal(service.Process, "TERM");
        await Eventually(async () => await service.StatusAsync("/health/ready") == 503);
        await Eventually(async () => await service.StatusAsync("/health/live") == 0);
        await body.Writer.WriteAsync("""{"model": "sir"}"""u8.ToArray());
        await body.Writer.CompleteAsync();
        Assert.Equal("sir", (await Read(await underWay)).Text("model"));

        await service.Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(2));
        Assert.Equal(0, service.Process.ExitCode);
        using var database = new SqliteDatabase(folder.Path);
        Assert.Equal([0], new ChunkStore(database, new(), errors: null).Waiting(job["/jobs/".Length..], 1));
    }

    [Fact]
    public async Task Metrics_are_scraped_and_pushed_and_traces_hold_nothing_that_a_caller_wrote()
    {
        var received = new ConcurrentQueue<string>();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var collector = builder.Build();
        collector.Run(async context =>
            received.Enqueue(
                $"{context.Request.Path} {await new StreamReader(context.Request.Body, Encoding.Latin1).ReadToEndAsync()}"
            )
        );
        await collector.StartAsync();
        using var service = await ServiceProcess.StartAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()),
            ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"),
            ("OTEL_METRIC_EXPORT_INTERVAL", "200"),
            ("OTEL_BSP_SCHEDULE_DELAY", "200")
        );

        service.Client.DefaultRequestHeaders.UserAgent.ParseAdd("hidden");
        for (int i = 0; i < 3; i++)
            await Post("/simulate?locale=pt-hidden", "{'model': 'sir'}", client: service.Client);
        await Post("/simulate?hidden=1", "{'model': 'hidden'}", 400, service.Client);
        await Post("/simulate", "{'model': 'malthus', 'parameters': {'growthRate': 10}}", 422, service.Client);
        await service.Client.Run(
            "{'route': '/simulate', 'requests': [{'model': 'malthus', 'parameters': {'growthRate': 10}}]}"
        );

        bool Got(string path, string text) =>
            received.Any(body => body.StartsWith(path, StringComparison.Ordinal) && body.Contains(text));
        await Eventually(() =>
            Task.FromResult(
                Got("/v1/traces", "POST /simulate")
                    && Got("/v1/traces", "job chunk")
                    && Got("/v1/metrics", "sir.solver.failures")
            )
        );
        Assert.False(Got("/", "hidden"));
        Assert.DoesNotContain("hidden", service.Log);

        string scraped = await service.Client.GetStringAsync("/metrics");
        foreach (
            string line in (string[])
                [
                    "sir_cache_lookups_total.*\"hit\"} 2",
                    "sir_cache_lookups_total.*\"miss\"} 1",
                    "sir_solver_failures_total.*\"blow-up\"} 2",
                    "sir_queue_depth.* 0",
                    "sir_jobs_chunks.* [01]",
                    "http_server_request_duration_seconds_count.*\"200\".*\"/simulate\".* 3",
                ]
        )
            Assert.Matches($"(?m)^{line}$", scraped);
    }
}
