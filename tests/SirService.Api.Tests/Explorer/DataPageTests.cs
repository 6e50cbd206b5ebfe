using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SirService.Tests;

[Collection(nameof(Browser))]
public class DataPageTests(Browser browser)
{
    [SkippableFact]
    public async Task A_file_becomes_a_forecast_and_then_a_scenario_in_Portuguese()
    {
        await using var tab = await browser.OpenInLocale("pt-BR");
        var page = tab.Page;

        await ReadOneTownOfTheSample(page);
        await page.Locator("#assumptions").GetByLabel("População").FillAsync("480000");
        await StartAndCancelAFit(page);

        await page.GetByText("Ajustar e prever").ClickAsync();
        await Expect(page.Locator("#analyses .chart")).ToHaveCountAsync(3);
        await tab.AssertAccessible();

        await page.GetByText("Levar este modelo").First.ClickAsync();
        await Expect(page.PeriodLabels()).ToContainTextAsync("phase 2");

        // The service asks for the column and for the town by refusing the file.
        tab.AssertNoErrorsButRefusals();
    }

    private static async Task ReadOneTownOfTheSample(IPage page)
    {
        await page.GetByText("Usar meus dados").ClickAsync();
        await page.Locator("#file").SetInputFilesAsync(SampleFile.Location);
        await page.Button("casosNovos").ClickAsync();
        await page.Button("Vila Alta").ClickAsync();

        await Expect(page.Locator("#reading")).ToContainTextAsync("84 valores de 3 de mar. de 2024");
    }

    private static async Task StartAndCancelAFit(IPage page)
    {
        // This fit is never answered, so it is still under way when it is cancelled.
        await page.RouteAsync("**/fit", _ => { }, new() { Times = 1 });
        await page.GetByText("Ajustar e prever").ClickAsync();
        await Expect(page.Locator("#progress")).ToBeVisibleAsync();

        await page.GetByText("Cancelar").ClickAsync();

        await Expect(page.Locator("#stage")).ToHaveTextAsync("Cancelado.");
        await page.UnrouteAllAsync();
    }
}
