namespace SirService.Tests;

public class OpenApiTests
{
    [Fact]
    public async Task The_committed_document_is_current()
    {
        string path = Path.Combine(Root, "docs", "openapi.json");
        string served = await Client.GetStringAsync(OpenApiDocument.Route);
        if (Environment.GetEnvironmentVariable("UPDATE_OPENAPI") == "1")
            await File.WriteAllTextAsync(path, served + "\n");

        string committed = await File.ReadAllTextAsync(path);

        bool isCurrent = JsonNode.DeepEquals(JsonNode.Parse(served), JsonNode.Parse(committed));
        Assert.True(isCurrent, "docs/openapi.json is out of date. Run the tests with UPDATE_OPENAPI=1.");
    }

    [Fact]
    public async Task Every_field_is_described()
    {
        var document = await OpenApiDocument.Load();

        var undescribed =
            from schema in document.At("components/schemas").AsObject()
            from field in schema.Value["properties"].AsObject()
            where field.Value["description"] is null
            select $"{schema.Key}.{field.Key}";

        Assert.Empty(undescribed);
    }

    [Fact]
    public async Task Every_JSON_body_has_named_examples()
    {
        var document = await OpenApiDocument.Load();

        var posts = OpenApiDocument.PostOperations(document).Values;
        var jsonBodies = posts.Select(post => post.At("requestBody/content")["application/json"]).OfType<JsonNode>();

        Assert.All(jsonBodies, body => Assert.NotEmpty(body.Keys("examples")));
    }

    [Fact]
    public async Task Swagger_ui_is_on_in_production()
    {
        await using var service = Start(("environment", "Production"));

        string page = await service.CreateClient().GetStringAsync("/swagger");

        Assert.Contains("swagger-ui", page);
    }
}
