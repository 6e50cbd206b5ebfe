namespace SirService.Tests;

/// <summary>
/// For paths in each example's reply, figures.json holds a value and its absolute tolerance: "published" ones as
/// printed in the texts that the scenarios come from, and "computed" ones from an independent solver.
/// </summary>
public class FigureTests
{
    private static readonly JsonObject FiguresByExample = ReadFigures();

    public static TheoryData<string> Examples => [.. FiguresByExample.Select(example => example.Key)];

    [Theory]
    [MemberData(nameof(Examples))]
    public async Task An_example_gives_its_figures(string id)
    {
        var sources = FiguresByExample[id].AsObject();
        var figures = sources.SelectMany(source => source.Value.AsObject()).ToList();

        var reply = await RunExample(id);

        Assert.NotEmpty(figures);
        Assert.All(figures, figure =>
        {
            double expected = figure.Value.Number("0");
            double tolerance = figure.Value.Number("1");
            Near.Equal(expected, reply.Number(figure.Key), relative: 0, absolute: tolerance);
        });
    }

    private static JsonObject ReadFigures()
    {
        string path = Path.Combine(Root, "tests/SirService.Api.Tests/Features/Catalogue/figures.json");
        return JsonNode.Parse(File.ReadAllText(path)).AsObject();
    }
}
