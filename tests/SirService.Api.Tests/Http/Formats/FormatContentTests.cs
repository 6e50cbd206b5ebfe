using SirService.Jobs.Storage;

namespace SirService.Tests;

public class FormatContentTests
{
    private const string NameLikeCode = "=1+1<script>&";

    private const string WithNameLikeCode = $$"""
        {
          'definition': {
            'compartments': ['A'],
            'initial': { 'A': 1 },
            'flows': [{ 'name': '{{NameLikeCode}}', 'from': 'A', 'rate': 'A' }]
          },
          'time': { 'end': 1 },
          'output': { 'flows': ['{{NameLikeCode}}'] }
        }
        """;

    [Fact]
    public async Task A_chart_has_its_title_axes_dates_legend_and_interventions()
    {
        string request = ExampleRequest("bed-trigger").ToJsonString();
        HashSet<string> expected = ["Leitos", "Data", "Pessoas", "01/08/2020", "H", "red flag"];

        var texts = await Downloads.ChartTexts("/simulate?format=svg&locale=pt-BR&title=Leitos", request);

        Assert.Superset(expected, texts);
    }

    [Fact]
    public async Task A_phase_plane_marks_the_equilibria()
    {
        string request = ExampleRequest("endemic-sir").ToJsonString();
        HashSet<string> expected = ["S", "I", "stable equilibrium", "unstable equilibrium"];

        var texts = await Downloads.ChartTexts("/simulate?format=svg&phase=s,i", request);

        Assert.Superset(expected, texts);
    }

    [Fact]
    public async Task Warnings_travel_with_every_format()
    {
        const string Code = "step-too-large";
        string request = ExampleRequest("euler-overshoot").ToJsonString();

        using var csvResponse = await Client.PostAsync("/simulate?format=csv", Body(request));
        var chartTexts = await Downloads.ChartTexts("/simulate?format=svg", request);
        var cells = await Downloads.Cells("/simulate?format=xlsx", request);

        Assert.Contains(Code, csvResponse.Headers.GetValues("Warning-Codes").Single());
        Assert.Contains(chartTexts, text => text.Contains(Code));
        Assert.Contains(cells, cell => cell.InnerText == Code);
    }

    [Fact]
    public async Task A_name_stays_text_in_CSV()
    {
        string csv = await Downloads.Text("/simulate?format=csv", WithNameLikeCode);

        // The apostrophe keeps a spreadsheet from reading a formula.
        Assert.StartsWith($"{Downloads.ByteOrderMark}time,A,'{NameLikeCode}", csv, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_name_and_a_title_stay_text_in_a_chart()
    {
        // XML cannot hold the control character, so it becomes a space.
        string title = Uri.EscapeDataString("<b>\u0001");

        var texts = await Downloads.ChartTexts($"/simulate?format=svg&title={title}", WithNameLikeCode);

        Assert.Contains(NameLikeCode, texts);
        Assert.Contains("<b> ", texts);
    }

    [Fact]
    public async Task A_name_stays_text_in_a_workbook()
    {
        var cells = await Downloads.Cells("/simulate?format=xlsx", WithNameLikeCode);

        Assert.Contains(cells, cell => cell.InlineString?.InnerText == NameLikeCode);
        Assert.All(cells, cell => Assert.Null(cell.CellFormula));
    }
}
