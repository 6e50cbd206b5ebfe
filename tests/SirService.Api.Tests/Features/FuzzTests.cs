using System.Text;
using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Tables.Containers.Shared;

namespace SirService.Tests;

/// <summary>The first cases of those that the proof runs.</summary>
public class FuzzTests
{
    private const int Cases = 1500;

    private static readonly TimeSpan LongestReply = TimeSpan.FromMinutes(2);

    [Fact]
    public async Task Generated_and_mutated_input_gets_a_sound_reply_on_every_route()
    {
        using var service = new JobService();
        var client = service.Start(("Limits:BudgetSeconds", "0.25"), ("Jobs:ListWhenOpen", "true")).CreateClient();
        await UntilReady(client);
        var inputs = await Inputs.FromAsync(Client);
        var fuzzer = new Fuzzer(client, inputs, LongestReply);

        var outcomes = await fuzzer.RunAsync(Cases);

        var faults = outcomes.Select(outcome => outcome.Fault).OfType<string>();
        Assert.Empty(faults);

        // Every route is called, and some input of every other kind gets past the checks.
        var document = await OpenApiDocument.Load();
        var accepted = outcomes.Where(outcome => outcome.Status is 200 or 202 or 422);
        Assert.Empty(CallsWithoutBody(document).Except(outcomes.SelectMany(outcome => outcome.Kinds)));
        Assert.Empty(KindsWithBody(document).Except(accepted.SelectMany(outcome => outcome.Kinds)));
    }

    [Fact]
    public void The_fuzzer_writes_every_format_that_the_service_reads()
    {
        string[][] rows =
        [
            ["data", "casos"],
            ["2024-01-01", "3"],
        ];
        static bool Recognises(Type format, byte[] file)
        {
            using var source = new ByteSource(new MemoryStream(file), new(), Budget.Unlimited);
            return ((IContainerFormat)Activator.CreateInstance(format)).Recognises(source);
        }

        byte[][] files = [.. FuzzContainers.Names.Select(name => FuzzContainers.Write(name, rows, new Random(1)))];
        var classes = typeof(IContainerFormat).Assembly.GetTypes().Where(type => type.IsClass);
        var formats = classes.Where(type => type.IsAssignableTo(typeof(IContainerFormat)));

        Assert.NotEmpty(formats);
        Assert.All(formats, format => Assert.Contains(files, file => Recognises(format, file)));
    }

    [Theory]
    [InlineData(500, "application/problem+json", "{}")]
    [InlineData(200, "application/json", "[NaN]")]
    [InlineData(200, "application/json", """{"warnings":[{"message":"It is Infinity."}]}""")]
    [InlineData(200, "application/json", """{"items":[{"error":{"status":500},"result":null}]}""")]
    [InlineData(200, "text/csv", "time,I\n0,NaN")]
    public void An_unsound_reply_is_noticed(int status, string mediaType, string body)
    {
        string objection = Fuzzer.Objection(status, mediaType, Encoding.UTF8.GetBytes(body), "{}");

        Assert.NotNull(objection);
    }

    private static IEnumerable<string> CallsWithoutBody(JsonNode document) =>
        from path in document["paths"].AsObject()
        from operation in path.Value.AsObject()
        where operation.Key != "post"
        select $"{operation.Key.ToUpperInvariant()} {path.Key}";

    private static string[] KindsWithBody(JsonNode document)
    {
        var posts = OpenApiDocument.PostOperations(document);
        IEnumerable<string> Taking(string mediaType) =>
            posts.Keys.Where(route => posts[route].At("requestBody/content")[mediaType] is not null);

        var formats = Enum.GetValues<Format>().Except([Format.Json]);
        return
        [
            .. Taking("application/json"),
            .. Taking("multipart/form-data").Select(route => $"{route}, with a file"),
            .. FuzzContainers.Names.Except([FuzzContainers.WebPage]).Select(name => $"file: {name}"),
            .. RequestCases.RareFields.Select(field => $"field: {field}"),
            .. formats.Select(format => $"reply: {format.ToString().ToLowerInvariant()}"),
            "reply: Portuguese",
            "expressions",
            "line lists",
            "tables of counts",
        ];
    }
}
