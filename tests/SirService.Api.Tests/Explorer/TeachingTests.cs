using System.IO.Compression;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static SirService.Tests.ExplorerPage;

namespace SirService.Tests;

[Collection(nameof(Browser))]
public class TeachingTests(Browser browser)
{
    [SkippableFact]
    public async Task R0_and_the_transmission_rate_follow_each_other()
    {
        await using var tab = await OpenExample("sir-peak");
        var page = tab.Page;
        await Expect(Field(page, "R0, exact value")).ToHaveValueAsync("10");

        await Type(page, "R0, exact value", "2");
        await Expect(Field(page, "Transmission rate, exact value")).ToHaveValueAsync("0.3");

        await Type(page, "Transmission rate, exact value", "0.6");
        await Expect(Field(page, "R0, exact value")).ToHaveValueAsync("4");
        tab.AssertNoErrors();
    }

    [SkippableFact]
    public async Task R0_can_be_set_in_a_model_without_a_transmission_rate()
    {
        await using var tab = await OpenExample("dengue");
        var page = tab.Page;
        await Expect(page.Locator("#sliders")).ToContainTextAsync("Moving R0 changes “Biting rate”");

        await Type(page, "R0, exact value", "4");

        // R0 is the biting rate times the root of 0.5 × 0.4 × 6 × 14 × 2 mosquitoes a person.
        await Expect(page.ShownR0()).ToHaveTextAsync("4");
        await Expect(Field(page, "Biting rate, exact value")).ToHaveValueAsync("0.6901");
        tab.AssertNoErrors();
    }

    [SkippableFact]
    public async Task The_table_has_the_Euler_steps_that_a_pupil_works_out_by_hand()
    {
        await using var tab = await OpenExample("euler-by-hand");
        var page = tab.Page;
        var rows = page.Locator("#euler-steps tbody tr");

        // y' = 1 - 2t + 3y from y = 1, in steps of 0.1.
        await Expect(rows.Nth(0).Locator("td")).ToHaveTextAsync(["0", "1", "4"]);
        await Expect(rows.Nth(1).Locator("td")).ToHaveTextAsync(["0.1", "1.4", "5"]);
        await Expect(page.Locator("#chart .point")).ToHaveCountAsync(11);

        await Type(page, "Step", "0.05");
        await Expect(page.Locator("#chart .point")).ToHaveCountAsync(21);
        await page.Button("Later steps").ClickAsync();
        await Expect(rows.First.Locator("th")).ToHaveTextAsync("11");
        tab.AssertNoErrors();
    }

    [SkippableTheory]
    [InlineData("a / b * c", "a/b · c")]
    [InlineData("a / (b + c) * d", "a/(b + c) · d")]
    [InlineData("a ^ 2 * b * 3", "a^2 · b · 3")]
    [InlineData("-1e-5 * a - b", "−1e-5 · a − b")]
    [InlineData("a * contact(I + A)", "a(I + A)/N")]
    [InlineData("a * contact(I) ^ 2", "a(I/N)^2")]
    [InlineData("contact(I) * S", "I/N · S")]
    public async Task The_notation_keeps_what_an_expression_means(string expression, string printed)
    {
        const string Typeset = "async text => (await import('./explorer/notation.js')).typeset(text, new Map())";
        await using var tab = await browser.Open(SirPath);

        Assert.Equal(printed, await tab.Page.EvaluateAsync<string>(Typeset, expression));
    }

    [SkippableFact]
    public async Task Arrows_on_the_phase_plane_point_forwards_in_time()
    {
        const string SusceptibleAtArrows = """
            () => document.getElementById('chart').data.find(trace => trace.marker?.symbol === 'arrow').x
            """;
        await using var tab = await browser.Open(SirPath);
        var page = tab.Page;

        await page.GetByLabel("Phase plane").CheckAsync();
        await Expect(page.Locator("#key")).ToContainTextAsync("Arrows");

        double[] susceptible = await page.EvaluateAsync<double[]>(SusceptibleAtArrows);
        Assert.NotEmpty(susceptible);
        Assert.Equal(susceptible.OrderDescending(), susceptible);
        tab.AssertNoErrors();
    }

    [SkippableFact]
    public async Task Downloads_hold_what_the_chart_shows()
    {
        await using var tab = await browser.Open(SirPath);
        var page = tab.Page;
        await page.GetByLabel("Susceptible", new() { Exact = true }).UncheckAsync();

        // Each run replaces these boxes, and a click on one that is being replaced is lost.
        await Expect(page.Curves()).ToHaveCountAsync(2);
        await page.GetByLabel("Recovered", new() { Exact = true }).UncheckAsync();
        await page.Button("Pin this run").ClickAsync();
        await page.GetByLabel("Euler beside it").CheckAsync();
        await page.GetByLabel("Uncertainty bands").CheckAsync();

        string[] lines = await File.ReadAllLinesAsync(await Download(page, "CSV"));
        Assert.Equal("time,I,I (pinned),I (Euler),I (2.5%),I (97.5%)", lines[0]);

        string picture = XDocument.Load(await Download(page, "SVG")).Root.Value;
        Assert.Contains("Infectious (pinned)", picture);
        Assert.Contains("Infectious (Euler)", picture);
        Assert.DoesNotContain("Susceptible", picture);

        using var workbook = ZipFile.OpenRead(await Download(page, "Excel"));
        Assert.Contains("I (pinned)", TextOf(workbook, "xl/worksheets/sheet1.xml"));
        Assert.Contains("ΔI/Δt", TextOf(workbook, "xl/worksheets/sheet2.xml"));

        await page.GetByLabel("Phase plane").CheckAsync();
        lines = await File.ReadAllLinesAsync(await Download(page, "CSV"));
        Assert.Equal("time,S,S (pinned),S (Euler),I,I (pinned),I (Euler)", lines[0]);
        tab.AssertNoErrors();
    }

    [SkippableFact]
    public async Task A_change_of_model_keeps_what_applies_and_says_what_does_not()
    {
        await using var tab = await OpenExample("bed-trigger");
        var page = tab.Page;
        await page.Button("Add an intervention").ClickAsync();
        await Type(page, "Recovered at the start", "700");

        await page.Locator("#model").SelectOptionAsync("sird");

        await Expect(page.Locator("#left-out")).ToContainTextAsync("Intervention 1");
        await Expect(Field(page, "Multiply by")).ToHaveValueAsync("0.6");
        await Expect(Field(page, "Population")).ToHaveValueAsync(new Regex("^1,?933,?105$"));
        await Expect(Field(page, "Recovered at the start")).ToHaveValueAsync("700");
        await Expect(Field(page, "End date")).ToHaveValueAsync("2020-12-31");
        await Expect(Field(page, "R0, exact value")).ToHaveValueAsync("2.5");
        await Expect(Field(page, "Recovery rate, exact value")).ToHaveValueAsync("0.2");
        tab.AssertNoErrors();
    }

    [SkippableFact]
    public async Task New_measures_start_the_day_after_the_data_end()
    {
        const string Scenario = """
            {
              'request': { 'model': 'seir', 'time': { 'startDate': '2024-03-01' } },
              'hidden': [],
              'today': '2024-05-31'
            }
            """;
        await using var tab = await browser.Open("/#" + Uri.EscapeDataString(Parse(Scenario).ToJsonString()));
        var page = tab.Page;
        await Expect(page.Curves()).Not.ToHaveCountAsync(0);
        await page.Locator("#model").SelectOptionAsync("sir");

        await page.Button("Add an intervention").ClickAsync();
        await page.Button("Add an event").ClickAsync();

        await Expect(Field(page, "From date")).ToHaveValueAsync("2024-06-01");
        await Expect(Field(page, "On date")).ToHaveValueAsync("2024-06-01");
        tab.AssertNoErrors();
    }

    [SkippableFact]
    public async Task Thresholds_stages_and_groups_can_be_edited()
    {
        await using var tab = await browser.Open(SirPath);
        var page = tab.Page;
        var findings = page.Locator("#findings");
        await Expect(page.Figures()).ToContainTextAsync(AttackRateAtR0Of2);

        await page.Locator("#thresholds summary").ClickAsync();
        await page.Button("Add a threshold").ClickAsync();
        await Type(page, "Level", "200000");
        await Expect(page.Locator("#chart")).ToContainTextAsync("Infectious: threshold of 200,000");
        await Expect(findings).ToContainTextAsync("never passes 200,000");

        // Stages sharpen the peak, and leave the attack rate.
        await page.Locator("#stages summary").ClickAsync();
        await Type(page, "Infectious, stages", "3");
        await Expect(findings).ToContainTextAsync("passes 200,000 at time");

        await page.Locator("#groups summary").ClickAsync();
        await page.Button("Split into groups").ClickAsync();
        await Expect(page.Equations()).ToContainTextAsync("Each group");
        await Expect(page.Figures()).ToContainTextAsync(AttackRateAtR0Of2);
        await Type(page, "Contacts with group 1", "5");
        await Expect(page.Figures()).Not.ToContainTextAsync(AttackRateAtR0Of2);

        await page.Locator("#groups").GetByText("Remove").Last.ClickAsync();
        await Expect(page.Figures()).ToContainTextAsync(AttackRateAtR0Of2);
        await Expect(Field(page, "Population")).ToHaveValueAsync(new Regex("^500,?000$"));
        tab.AssertNoErrors();
    }

    [SkippableFact]
    public async Task A_message_names_the_control()
    {
        await using var tab = await browser.Open(SirPath);
        var page = tab.Page;
        var error = page.Locator("#error");
        await page.Button("Add an event").ClickAsync();

        await Type(page, "Or a share", "2");
        await Expect(error).ToContainTextAsync("Event 1, Or a share");
        await Expect(error).Not.ToContainTextAsync("fraction");

        await Type(page, "Infectious period, exact value", "-1");
        await Expect(error).ToContainTextAsync("Infectious period");
        await Expect(error).Not.ToContainTextAsync("infectiousPeriod");
        tab.AssertNoErrorsButRefusals();
    }

    [SkippableFact]
    public async Task A_full_scenario_is_in_Portuguese_and_accessible_on_a_phone()
    {
        const int PhoneWidth = 390;
        await using var tab = await browser.OpenInLocale("pt-BR");
        var page = tab.Page;
        await page.SetViewportSizeAsync(PhoneWidth, 800);
        await Expect(page.Curves()).Not.ToHaveCountAsync(0);

        await Expect(page.Locator("optgroup[label='Idades e regiões'] [value=three-ages]")).ToHaveCountAsync(1);
        await page.Locator("#example").SelectOptionAsync("three-ages");
        await page.GetByLabel("Euler ao lado").CheckAsync();
        await page.Locator("#stages summary").ClickAsync();
        await page.Locator("#thresholds summary").ClickAsync();
        await page.Button("Incluir limiar").ClickAsync();

        await Expect(page.Locator("#euler-steps")).ToContainTextAsync("Erro em H");
        await Expect(page.Locator("#diagram")).ToContainTextAsync("Internação");
        await Expect(page.Equations()).ToContainTextAsync("Taxa de saída do hospital");
        await tab.AssertAccessible();
        Assert.Equal(PhoneWidth, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        tab.AssertNoErrors();
    }

    private static ILocator Field(IPage page, string label) =>
        page.Locator("#model-page").GetByLabel(label, new() { Exact = true }).First;

    private static async Task Type(IPage page, string label, string text)
    {
        await Field(page, label).FillAsync(text);
        await Field(page, label).PressAsync("Tab");
    }

    /// <summary>Gives the path of the saved file.</summary>
    private static async Task<string> Download(IPage page, string format)
    {
        var download = await page.RunAndWaitForDownloadAsync(() => page.Button($"Download {format}").ClickAsync());
        return await download.PathAsync();
    }

    private static string TextOf(ZipArchive workbook, string path)
    {
        using var part = workbook.GetEntry(path).Open();
        return XDocument.Load(part).Root.Value;
    }

    private async Task<Tab> OpenExample(string id)
    {
        var tab = await browser.Open(SirPath);
        await Expect(tab.Page.Curves()).Not.ToHaveCountAsync(0);
        await tab.Page.Locator("#example").SelectOptionAsync(id);
        return tab;
    }
}
