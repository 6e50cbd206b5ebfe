using System.Text;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using SirService.Api.Examples;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>The service in memory. Requests are written with single quotes, to keep them readable in C#.</summary>
internal static class Service
{
    private const int LongestQuotedReply = 600;

    private static readonly TimeSpan PollingInterval = TimeSpan.FromMilliseconds(50);

    // It only ends a test that would otherwise hang.
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(15);

    private static readonly WebApplicationFactory<Program> Shared = Start(
        ("Jobs:Folder", Path.Combine(AppContext.BaseDirectory, "jobs"))
    );

    /// <summary>A client of the one service that all tests share, unless they need settings of their own.</summary>
    public static HttpClient Client { get; } = NewClient();

    /// <summary>The folder that holds the solution.</summary>
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Another client of the shared service, for a test that sets headers of its own.</summary>
    public static HttpClient NewClient() => Shared.CreateClient();

    /// <summary>Another service, with these settings.</summary>
    public static WebApplicationFactory<Program> Start(params (string Key, string Value)[] settings) =>
        new PatientFactory().WithWebHostBuilder(host => Configure(host, settings));

    /// <summary>Applies the settings that every test needs, and then these.</summary>
    public static void Configure(IWebHostBuilder host, (string Key, string Value)[] settings)
    {
        host.UseSetting("Serilog:MinimumLevel:Default", "Warning");

        // A debug build on a busy machine must not fail for being slow.
        host.UseSetting("Limits:BudgetSeconds", "300");
        host.UseSetting("Queue:WaitSeconds", "300");

        // Never the developer's own jobs, nor those of the shared service, which this one would run under its own
        // limits. The folder stays empty: a test that submits a job takes the shared service or a JobService.
        host.UseSetting("Jobs:Folder", Path.Combine(AppContext.BaseDirectory, "no-jobs"));

        foreach (var (key, value) in settings)
            host.UseSetting(key, value);
    }

    public static JsonNode Parse(string text) => JsonNode.Parse(WithDoubleQuotes(text));

    public static StringContent Body(string text) => new(WithDoubleQuotes(text), Encoding.UTF8, "application/json");

    public static Task<JsonNode> Simulate(string request) => Post("/simulate", request);

    public static Task<JsonNode> Analyze(string request) => Post("/analyze", request);

    /// <summary>Posts the request, asserts the status, and gives the reply.</summary>
    public static async Task<JsonNode> Post(string route, string request, int status = 200, HttpClient client = null)
    {
        client ??= Client;
        using var response = await client.PostAsync(route, Body(request));
        return await Read(response, status);
    }

    /// <summary>Gets the route, asserts the status, and gives the reply.</summary>
    public static async Task<JsonNode> Get(string route, int status = 200, HttpClient client = null)
    {
        client ??= Client;
        using var response = await client.GetAsync(route);
        return await Read(response, status);
    }

    /// <summary>Asserts the status and the media type that goes with it, and gives the reply.</summary>
    public static async Task<JsonNode> Read(HttpResponseMessage response, int status = 200)
    {
        string text = await response.Content.ReadAsStringAsync();

        int actualStatus = (int)response.StatusCode;
        string opening = text[..Math.Min(text.Length, LongestQuotedReply)];
        Assert.True(actualStatus == status, $"Status {actualStatus}: {opening}");

        string mediaType = status < 400 ? "application/json" : "application/problem+json";
        Assert.Equal(mediaType, response.Content.Headers.ContentType.MediaType);

        return JsonNode.Parse(text);
    }

    /// <summary>Asserts a 400 that names the field and mentions the text.</summary>
    public static async Task Refuses(string route, string request, string field, string mention)
    {
        var problem = await Post(route, request, status: 400);

        var errors = problem["errors"].AsObject();
        Assert.True(errors.ContainsKey(field), $"No fault at {field}: {errors}");
        var messages = errors[field].AsArray().GetValues<string>();
        Assert.Contains(mention, string.Join(" ", messages));
    }

    /// <summary>Waits until the condition holds.</summary>
    public static async Task Eventually(Func<Task<bool>> holds)
    {
        using var deadline = new CancellationTokenSource(Deadline);
        while (!await holds())
            await Task.Delay(PollingInterval, deadline.Token);
    }

    public static Task Eventually(Func<bool> holds) => Eventually(() => Task.FromResult(holds()));

    /// <summary>Waits out the warm-up, during which readiness is rightly a 503.</summary>
    public static Task UntilReady(HttpClient client) =>
        Eventually(async () => (await client.GetAsync("/health/ready")).IsSuccessStatusCode);

    public static IEnumerable<string> ExampleIds => Example.All.Select(example => example.Id);

    public static string ExampleRoute(string id) => FindExample(id).Route;

    /// <summary>A copy of the example's request, which the test may change.</summary>
    public static JsonNode ExampleRequest(string id) => JsonNode.Parse(FindExample(id).Request.GetRawText());

    public static Task<JsonNode> RunExample(string id) => Post(ExampleRoute(id), ExampleRequest(id).ToJsonString());

    private static Example FindExample(string id) => Example.All.Single(example => example.Id == id);

    private static string WithDoubleQuotes(string text) => text.Replace('\'', '"');

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "SirService.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));

    /// <summary>A client's own 100 seconds are too few for a request that queues behind other tests' work.</summary>
    private sealed class PatientFactory : WebApplicationFactory<Program>
    {
        protected override void ConfigureClient(HttpClient client)
        {
            base.ConfigureClient(client);
            client.Timeout = Deadline;
        }
    }
}
