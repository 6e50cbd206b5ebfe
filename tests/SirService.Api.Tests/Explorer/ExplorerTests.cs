using Microsoft.Playwright;
using SirService.Jobs.Storage;
using static Microsoft.Playwright.Assertions;

namespace SirService.Tests;

public class ExplorerTests(Browser browser) : IClassFixture<Browser>
{
    private const string Lines = "#chart .js-line";

    private static readonly string Sir = At(
            "{'model': 'sir', 'parameters': {'r0': 2, 'infectiousPeriod': 5}, 'population': 1e6, 'initial': {'I': 1}}"
        ),
        Sample = Path.Combine(Root, "samples", "casos.csv");

    [Fact]
    public async Task The_page_allows_nothing_inline_or_from_elsewhere()
    {
        string policy = (await Client.GetAsync("/")).Headers.GetValues("Content-Security-Policy").Single();
        Assert.StartsWith("default-src 'none'", policy);
        Assert.DoesNotMatch(@"unsafe|http|\*", policy);
    }

    [SkippableFact]
    public Task It_opens_on_a_running_example_that_fits_a_phone() =>
        browser.Visit(
            async page =>
            {
                await Expect(page.Locator(Lines)).ToHaveCountAsync(4);
                await Expect(page.Locator("#equations")).ToContainTextAsync("dE/dt = transmissionRate · S");
                await Expect(page.Locator("#diagram rect")).ToHaveCountAsync(6);
                await Browser.AssertAccessible(page);
                Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            },
            options: new()
            {
                ViewportSize = new() { Width = 360, Height = 700 },
            }
        );

    [SkippableFact]
    public Task Every_example_and_model_draws() =>
        browser.Visit(async page =>
        {
            await Expect(page.Locator(Lines)).Not.ToHaveCountAsync(0);
            foreach (string list in (string[])["#example", "#model"])
            {
                for (int i = 1, count = await page.Locator($"{list} option").CountAsync(); i < count; i++)
                {
                    await page.EvaluateAsync("document.getElementById('findings').replaceChildren()");
                    await page.Locator(list).SelectOptionAsync(new SelectOptionValue { Index = i });
                    await page.WaitForFunctionAsync(
                        "() => document.getElementById('findings').children.length || document.getElementById('error').textContent"
                    );
                    Assert.Equal("", await page.Locator("#error").TextContentAsync());
                    Assert.NotEqual(0, await page.Locator(Lines).CountAsync());
                }
            }
        });

    // An attack rate z solves z = 1 - exp(-R0 z): 79.7% at 2, and 94% at 3.
    [SkippableFact]
    public Task The_figures_follow_a_slider_and_the_address_keeps_them() =>
        browser.Visit(
            async page =>
            {
                await Expect(page.Locator("#figures")).ToContainTextAsync("79.7%");
                await page.GetByText("Pin this run").ClickAsync();
                for (int i = 0; i < 10; i++)
                    await Slider(page, "R0").PressAsync("ArrowRight");
                await Expect(page.Locator("#figures strong").First).ToHaveTextAsync("2.1");
                await Slider(page, "R0").FillAsync("3");
                await page.WaitForURLAsync(url => Uri.UnescapeDataString(url).Contains("\"r0\":3"));
                await page.ReloadAsync();
                await Expect(page.Locator("#figures")).ToContainTextAsync("94%");
                await Expect(page.Locator("#figures")).ToContainTextAsync("pinned: 79.7%");
                await Expect(page.Locator(Lines)).ToHaveCountAsync(6);
            },
            Sir
        );

    [SkippableFact]
    public Task A_late_reply_never_overwrites_a_newer_one() =>
        browser.Visit(
            async page =>
            {
                await Expect(page.Locator("#figures")).ToContainTextAsync("79.7%");
                var held = new TaskCompletionSource<IRoute>();
                await page.RouteAsync("**/simulate", route => held.TrySetResult(route), new() { Times = 1 });
                await Slider(page, "R0").FillAsync("5");
                var late = await held.Task;
                await Slider(page, "R0").FillAsync("3");
                await Expect(page.Locator("#figures")).ToContainTextAsync("94%");
                await late.ContinueAsync();
                await page.WaitForTimeoutAsync(300);
                Assert.Equal("3", await page.Locator("#figures strong").First.TextContentAsync());
            },
            Sir
        );

    [SkippableFact]
    public Task Interventions_events_and_views_change_the_chart() =>
        browser.Visit(
            async page =>
            {
                await page.GetByText("Add an event").ClickAsync();
                await page.GetByLabel("Or a share").FillAsync("0.9");
                await page.GetByText("Add an intervention").ClickAsync();
                await page.GetByLabel("Name").FillAsync("<b>masks</b>");
                await page.GetByLabel("Euler beside it").CheckAsync();
                await Expect(page.Locator("#chart .shape-label-text")).ToContainTextAsync("<b>masks</b>");
                await Expect(page.Locator("#figures")).Not.ToContainTextAsync("79.7%");
                await Expect(page.Locator(Lines)).ToHaveCountAsync(6);
                await page.GetByLabel("Uncertainty bands").CheckAsync();
                await Expect(page.Locator("#chart .js-fill")).ToHaveCountAsync(3);
                await page.GetByLabel("Log scale").CheckAsync();
                await page.WaitForFunctionAsync("() => document.getElementById('chart').layout.yaxis.type === 'log'");
                await page.GetByLabel("Phase plane").CheckAsync();
                await Expect(page.Locator("#chart .xtitle")).ToHaveTextAsync("Susceptible");
                await Browser.AssertAccessible(page);
            },
            Sir
        );

    [SkippableFact]
    public Task A_fault_in_the_model_is_shown_at_its_line_and_a_mended_one_runs() =>
        browser.Visit(
            async page =>
            {
                await page.GetByText("Edit the model").ClickAsync();
                await Expect(page.Locator("#equations")).ToContainTextAsync("dR/dt");
                string text = await page.Locator("#definition").InputValueAsync();
                await page.Locator("#definition").FillAsync(text.Replace("recoveryRate * I", "recoveryRate * J"));
                await page.GetByText("Apply").ClickAsync();
                await Expect(page.Locator("#faults")).ToContainTextAsync("flows[1].rate");
                Assert.Contains(
                    "recoveryRate * J",
                    await page.Locator("#definition")
                        .EvaluateAsync<string>("box => box.value.slice(box.selectionStart, box.selectionEnd)")
                );
                await page.Locator("#definition").FillAsync(text.Replace("recoveryRate * I", "2 * recoveryRate * I"));
                await page.GetByText("Apply").ClickAsync();
                await Expect(page.Locator("#equations")).ToContainTextAsync("dR/dt = 2 · recoveryRate · I");
                await Expect(page.Locator("#findings")).ToContainTextAsync("double every 1.73");
            },
            Sir,
            expectsRefusals: true
        );

    [SkippableFact]
    public Task A_run_downloads_in_each_format_and_copies_as_curl() =>
        browser.Visit(
            async page =>
            {
                foreach (
                    var (name, start) in new[]
                    {
                        ("CSV", "time,S,I,R"),
                        ("Excel", "PK"),
                        ("SVG", "<svg"),
                        ("JSON", "{\"model\""),
                    }
                )
                {
                    var download = await page.RunAndWaitForDownloadAsync(() =>
                        page.GetByText($"Download {name}").ClickAsync()
                    );
                    Assert.StartsWith(start, await File.ReadAllTextAsync(await download.PathAsync()));
                }

                await page.GetByText("Copy as curl").ClickAsync();
                await Expect(page.Locator("#shared")).ToHaveTextAsync("Copied.");
                string command = await page.EvaluateAsync<string>("navigator.clipboard.readText()");
                Assert.Equal(2, (await Simulate(command.Split('\'')[^2])).Number("analysis/r0"));
            },
            Sir
        );

    [SkippableFact]
    public Task A_file_becomes_a_forecast_and_then_a_scenario_in_Portuguese() =>
        browser.Visit(
            async page =>
            {
                await page.GetByText("Usar meus dados").ClickAsync();
                await page.Locator("#file").SetInputFilesAsync(Sample);
                await page.GetByRole(AriaRole.Button, new() { Name = "casosNovos" }).ClickAsync();
                await page.GetByRole(AriaRole.Button, new() { Name = "Vila Alta" }).ClickAsync();
                await Expect(page.Locator("#reading")).ToContainTextAsync("84 valores de 3 de mar. de 2024");
                await page.Locator("#assumptions").GetByLabel("População").FillAsync("480000");

                await page.RouteAsync("**/fit", _ => { }, new() { Times = 1 });
                await page.GetByText("Ajustar e prever").ClickAsync();
                await Expect(page.Locator("#progress")).ToBeVisibleAsync();
                await page.GetByText("Cancelar").ClickAsync();
                await Expect(page.Locator("#stage")).ToHaveTextAsync("Cancelado.");
                await page.UnrouteAllAsync();

                await page.GetByText("Ajustar e prever").ClickAsync();
                await Expect(page.Locator("#analyses .chart")).ToHaveCountAsync(3);
                await Browser.AssertAccessible(page);
                await page.GetByText("Levar este modelo").First.ClickAsync();
                await Expect(page.Locator("#chart .shape-label-text")).ToContainTextAsync("phase 2");
            },
            options: new() { Locale = "pt-BR" },
            expectsRefusals: true
        );

    [SkippableFact]
    public Task A_broken_address_says_so() =>
        browser.Visit(page => Expect(page.GetByText("cannot be read")).ToBeVisibleAsync(), "/#%7B");

    [SkippableFact]
    public Task Swagger_UI_runs_an_example() =>
        browser.Visit(async page =>
        {
            await page.GetByText("API (Swagger UI)").ClickAsync();
            await TryItOut(page);
        });

    [SkippableFact]
    public async Task The_explorer_and_Swagger_UI_send_a_key()
    {
        using var guarded = new Browser { Key = "explorer-0123456789-0123456789" };
        await guarded.Visit(
            async page =>
            {
                await page.GetByLabel("API key or token").FillAsync(guarded.Key);
                await page.GetByLabel("API key or token").PressAsync("Enter");
                await Expect(page.Locator("#figures")).ToContainTextAsync("79.7%");
                await page.GotoAsync("/swagger");
                await page.Locator(".scheme-container .authorize").ClickAsync();
                await page.Locator(".auth-container input").FillAsync(guarded.Key);
                await page.Locator(".auth-container .authorize").ClickAsync();
                await page.Locator(".auth-container .btn-done").ClickAsync();
                await TryItOut(page);
            },
            Sir,
            expectsRefusals: true
        );
        await guarded.DisposeAsync();
    }

    private static async Task TryItOut(IPage page)
    {
        await page.GetByText("Run a model").ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Try it out" }).ClickAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Execute" }).ClickAsync();
        await Expect(page.Locator(".live-responses-table")).ToContainTextAsync("\"r0\": 2.63");
    }

    private static string At(string request) =>
        "/#" + Uri.EscapeDataString(Parse($"{{'request': {request}, 'hidden': ['incidence']}}").ToJsonString());

    private static ILocator Slider(IPage page, string name) => page.GetByRole(AriaRole.Slider, new() { Name = name });
}
