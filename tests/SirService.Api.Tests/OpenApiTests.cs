using Json.Schema;
using SirService.Api.Examples;
using SirService.Jobs.Storage;

namespace SirService.Tests;

public class OpenApiTests
{
    private static readonly Task<JsonNode> Document = Get("/swagger/v1/swagger.json");

    public static TheoryData<string> Examples => [.. Example.All.Select(example => example.Id)];

    internal static async Task AssertConforms(JsonNode value, string route, string method, string status)
    {
        var document = await Document;
        var operation = document["paths"][route][method];
        var content = (status is null ? operation["requestBody"] : operation["responses"][status])["content"]
            .AsObject();
        var schema = content
            .First(type => type.Key.EndsWith("json", StringComparison.Ordinal))
            .Value["schema"]
            .DeepClone();
        schema["$defs"] = document["components"]["schemas"].DeepClone();
        var parsed = JsonSchema.FromText(
            schema.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal)
        );
        if (parsed.Evaluate(value).IsValid)
            return;
        Assert.Fail(
            string.Join(
                "\n",
                parsed
                    .Evaluate(value, new() { OutputFormat = OutputFormat.List })
                    .Details.Where(detail => detail.HasErrors)
                    .Take(12)
                    .Select(detail => $"{detail.InstanceLocation}: {detail.Errors.First().Value}")
            )
        );
    }

    [Fact]
    public async Task The_committed_document_is_current()
    {
        string path = Path.Combine(Root, "docs", "openapi.json");
        if (Environment.GetEnvironmentVariable("UPDATE_OPENAPI") == "1")
            await File.WriteAllTextAsync(path, await Client.GetStringAsync("/swagger/v1/swagger.json") + "\n");
        Assert.True(
            JsonNode.DeepEquals(await Document, JsonNode.Parse(await File.ReadAllTextAsync(path))),
            "docs/openapi.json is out of date. Run the tests with UPDATE_OPENAPI=1."
        );
    }

    [Fact]
    public async Task Every_field_is_described_and_every_body_has_named_examples()
    {
        var document = await Document;
        Assert.Empty(
            document["components"]
                ["schemas"]
                .AsObject()
                .SelectMany(schema =>
                    schema
                        .Value["properties"]
                        .AsObject()
                        .Where(field => field.Value["description"] is null)
                        .Select(field => $"{schema.Key}.{field.Key}")
                )
        );
        Assert.All(
            document["paths"]
                .AsObject()
                .Select(path => path.Value["post"]?["requestBody"]["content"]["application/json"])
                .OfType<JsonNode>(),
            body => Assert.NotEmpty(body["examples"].AsObject())
        );
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_and_its_reply_conform(string id)
    {
        string route = Example.All.Single(example => example.Id == id).Route;
        await AssertConforms(ExampleRequest(id), route, "post", null);
        var reply = await RunExample(id);
        Shorten(reply);
        await AssertConforms(reply, route, "post", "200");
    }

    [Fact]
    public async Task The_catalogue_and_errors_conform()
    {
        foreach (string route in new[] { "/models", "/examples", "/health/live" })
            await AssertConforms(await Get(route), route, "get", "200");
        await AssertConforms(await Get("/models/x", 404), "/models/{id}", "get", "404");
        await AssertConforms(await Post("/simulate", "{}", 400), "/simulate", "post", "400");
        await AssertConforms(
            await Post("/simulate", "{'model': 'malthus', 'parameters': {'growthRate': 10}}", 422),
            "/simulate",
            "post",
            "422"
        );
    }

    [Fact]
    public async Task A_reply_that_breaks_the_schema_is_caught()
    {
        var reply = await Analyze("{'model': 'sir'}");
        reply["equilibria"][0]["kind"] = null;
        await Assert.ThrowsAsync<Xunit.Sdk.FailException>(() => AssertConforms(reply, "/analyze", "post", "200"));
    }

    [Fact]
    public async Task Swagger_ui_is_on_in_production()
    {
        await using var service = Start(("environment", "Production"));
        Assert.Contains("swagger-ui", await service.CreateClient().GetStringAsync("/swagger"));
    }

    // The validator is slow on thousands of numbers, and the first few of each kind tell as much.
    private static void Shorten(JsonNode node)
    {
        if (node is JsonArray list)
            list.RemoveRange(Math.Min(4, list.Count), Math.Max(0, list.Count - 4));
        foreach (var child in node is JsonObject fields ? fields.Select(field => field.Value) : node as JsonArray ?? [])
            Shorten(child);
    }
}
