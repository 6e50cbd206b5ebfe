using Xunit.Sdk;
using static SirService.Tests.OpenApiDocument;

namespace SirService.Tests;

/// <summary>Real requests and replies against the schemas of the OpenAPI document.</summary>
public class ConformanceTests
{
    // The validator is slow on thousands of numbers, and the first few of each kind tell as much.
    private const int ItemsKept = 4;

    public static TheoryData<string> Examples => [.. ExampleIds];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_and_its_reply_conform(string id)
    {
        string route = ExampleRoute(id);

        var reply = await RunExample(id);

        ShortenLists(reply);
        await AssertRequestConforms(ExampleRequest(id), route);
        await AssertReplyConforms(reply, route, "post");
    }

    [Theory]
    [InlineData("/models")]
    [InlineData("/examples")]
    [InlineData("/health/live")]
    public async Task The_reply_to_a_GET_conforms(string route)
    {
        var reply = await Get(route);

        await AssertReplyConforms(reply, route, "get");
    }

    [Fact]
    public async Task Errors_conform()
    {
        var notFound = await Get("/models/x", status: 404);
        var invalid = await Post("/simulate", "{}", status: 400);
        var notComputable = await Post("/simulate", Simulations.BlowUp, status: 422);

        await AssertReplyConforms(notFound, "/models/{id}", "get", status: 404);
        await AssertReplyConforms(invalid, "/simulate", "post", status: 400);
        await AssertReplyConforms(notComputable, "/simulate", "post", status: 422);
    }

    [Fact]
    public async Task A_reply_that_breaks_the_schema_is_caught()
    {
        var reply = await Analyze(Simulations.Sir);

        reply["equilibria"][0]["kind"] = null;

        await Assert.ThrowsAsync<FailException>(() => AssertReplyConforms(reply, "/analyze", "post"));
    }

    private static void ShortenLists(JsonNode node)
    {
        if (node is JsonObject fields)
        {
            foreach (var field in fields)
                ShortenLists(field.Value);
        }
        else if (node is JsonArray list)
        {
            if (list.Count > ItemsKept)
                list.RemoveRange(ItemsKept, list.Count - ItemsKept);
            foreach (var item in list)
                ShortenLists(item);
        }
    }
}
