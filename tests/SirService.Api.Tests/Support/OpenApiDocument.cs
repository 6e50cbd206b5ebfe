using Json.Schema;

namespace SirService.Tests;

/// <summary>The OpenAPI document that the service serves, and checks of JSON against its schemas.</summary>
internal static class OpenApiDocument
{
    public const string Route = "/swagger/v1/swagger.json";

    private const int MostFaultsQuoted = 12;

    private static readonly Task<string> Served = Client.GetStringAsync(Route);

    /// <summary>A copy for each caller, since a JsonNode is not safe to share between threads.</summary>
    public static async Task<JsonNode> Load() => JsonNode.Parse(await Served);

    /// <summary>The document's POST operations, by route.</summary>
    public static Dictionary<string, JsonNode> PostOperations(JsonNode document)
    {
        var pathsWithPost = document["paths"].AsObject().Where(path => path.Value["post"] is not null);
        return pathsWithPost.ToDictionary(path => path.Key, path => path.Value["post"]);
    }

    public static async Task AssertRequestConforms(JsonNode request, string route)
    {
        var document = await Load();
        var body = document["paths"][route]["post"]["requestBody"];
        AssertValid(request, SchemaOf(body, document));
    }

    public static async Task AssertReplyConforms(JsonNode reply, string route, string method, int status = 200)
    {
        var document = await Load();
        var response = document["paths"][route][method]["responses"][$"{status}"];
        AssertValid(reply, SchemaOf(response, document));
    }

    /// <summary>The schema of a body's JSON form, with the document's components moved into it.</summary>
    private static JsonSchema SchemaOf(JsonNode body, JsonNode document)
    {
        var mediaTypes = body["content"].AsObject();
        var json = mediaTypes.First(type => type.Key.EndsWith("json", StringComparison.Ordinal)).Value;

        var schema = json["schema"].DeepClone();
        schema["$defs"] = document.At("components/schemas").DeepClone();
        string text = schema.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal);
        return JsonSchema.FromText(text);
    }

    private static void AssertValid(JsonNode value, JsonSchema schema)
    {
        if (schema.Evaluate(value).IsValid)
            return;

        var report = schema.Evaluate(value, new() { OutputFormat = OutputFormat.List });
        var faults = report.Details.Where(detail => detail.HasErrors).Take(MostFaultsQuoted);
        var lines = faults.Select(fault => $"{fault.InstanceLocation}: {fault.Errors.First().Value}");
        Assert.Fail(string.Join("\n", lines));
    }
}
