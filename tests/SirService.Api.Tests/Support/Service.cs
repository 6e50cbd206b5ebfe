using System.Text;
using Microsoft.AspNetCore.Mvc.Testing;
using SirService.Api.Examples;
using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>The service in memory. Requests are written with single quotes, to keep them readable in C#.</summary>
internal static class Service
{
    public static HttpClient Client { get; } = Start().CreateClient();

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static WebApplicationFactory<Program> Start(params (string Key, string Value)[] settings) =>
        new WebApplicationFactory<Program>().WithWebHostBuilder(host =>
        {
            host.UseSetting("Serilog:MinimumLevel:Default", "Warning");

            // A debug build on a busy machine must not fail for being slow.
            host.UseSetting("Limits:BudgetSeconds", "300");
            host.UseSetting("Queue:WaitSeconds", "300");

            // Never the developer's own jobs.
            host.UseSetting("Jobs:Folder", Path.Combine(AppContext.BaseDirectory, "jobs"));
            foreach (var (key, value) in settings)
                host.UseSetting(key, value);
        });

    public static JsonNode Parse(string text) => JsonNode.Parse(text.Replace('\'', '"'));

    public static StringContent Body(string text) => new(text.Replace('\'', '"'), Encoding.UTF8, "application/json");

    public static Task<JsonNode> Simulate(string request) => Post("/simulate", request);

    public static Task<JsonNode> Analyze(string request) => Post("/analyze", request);

    public static async Task<JsonNode> Post(string route, string request, int status = 200, HttpClient client = null)
    {
        using var response = await (client ?? Client).PostAsync(route, Body(request));
        return await Read(response, status);
    }

    public static async Task<JsonNode> Read(HttpResponseMessage response, int status = 200)
    {
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(
            status == (int)response.StatusCode,
            $"Status {(int)response.StatusCode}: {text[..Math.Min(text.Length, 600)]}"
        );
        Assert.Equal(
            status < 400 ? "application/json" : "application/problem+json",
            response.Content.Headers.ContentType.MediaType
        );
        return JsonNode.Parse(text);
    }

    /// <summary>The deadline only ends a test that would otherwise hang.</summary>
    public static async Task Eventually(Func<Task<bool>> holds)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        while (!await holds())
            await Task.Delay(50, deadline.Token);
    }

    public static async Task<JsonNode> Get(string route, int status = 200) =>
        await Read(await Client.GetAsync(route), status);

    public static JsonNode ExampleRequest(string id) =>
        JsonNode.Parse(Example.All.Single(example => example.Id == id).Request.GetRawText());

    public static Task<JsonNode> RunExample(string id) =>
        Post(Example.All.Single(example => example.Id == id).Route, ExampleRequest(id).ToJsonString());

    /// <summary>Follows a path such as <c>series/I/16</c>; a negative index counts from the end.</summary>
    public static JsonNode At(this JsonNode node, string path) =>
        path.Split('/')
            .Aggregate(node, (parent, step) =>
                parent is JsonArray list && int.TryParse(step, out int index)
                    ? list[index < 0 ? list.Count + index : index]
                    : parent.AsObject().Single(field => field.Key == step).Value
            );

    public static double Number(this JsonNode node, string path) => node.At(path).GetValue<double>();

    public static string Text(this JsonNode node, string path) => node.At(path).GetValue<string>();

    public static double[] Numbers(this JsonNode node, string path) => [.. node.At(path).AsArray().GetValues<double>()];

    public static string[] Warnings(this JsonNode node) =>
        [
            .. node["warnings"]
                .AsArray()
                .Select(warning => warning.Text("code"))
                .Where(code => code != "default-parameter"),
        ];

    /// <summary>Asserts a 400 that names the field and mentions the text.</summary>
    public static async Task Refuses(string route, string request, string field, string mention)
    {
        var errors = (await Post(route, request, 400))["errors"].AsObject();
        Assert.True(errors.ContainsKey(field), $"No fault at {field}: {errors}");
        Assert.Contains(mention, string.Join(" ", errors[field].AsArray().GetValues<string>()));
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "SirService.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
