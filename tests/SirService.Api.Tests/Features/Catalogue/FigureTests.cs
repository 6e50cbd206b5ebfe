namespace SirService.Tests;

/// <summary>
/// figures.json holds a value and its tolerance for paths in each example's reply: "published" ones as printed in the
/// texts that the scenarios come from, and "computed" ones from an independent solver.
/// </summary>
public class FigureTests
{
    private static readonly JsonObject Figures = JsonNode
        .Parse(File.ReadAllText(Path.Combine(Root, "tests/SirService.Api.Tests/Features/Catalogue/figures.json")))
        .AsObject();

    public static TheoryData<string> Examples => [.. Figures.Select(example => example.Key)];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_gives_its_figures(string id)
    {
        var reply = await RunExample(id);
        var figures = Figures[id].AsObject().SelectMany(source => source.Value.AsObject()).ToList();
        Assert.NotEmpty(figures);
        Assert.All(figures, figure =>
            Near.Equal(figure.Value.Number("0"), reply.Number(figure.Key), 0, figure.Value.Number("1"))
        );
    }
}
