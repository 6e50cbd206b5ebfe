using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;
using static SirService.Tests.ExplorerPage;

namespace SirService.Tests;

[Collection(nameof(Browser))]
public class SwaggerUiTests(Browser browser)
{
    [SkippableFact]
    public async Task Swagger_UI_runs_an_example()
    {
        await using var tab = await browser.Open();

        await tab.Page.GetByText("API (Swagger UI)").ClickAsync();

        await AssertFirstExampleRuns(tab.Page);
        tab.AssertNoErrors();
    }

    [SkippableFact]
    public async Task The_explorer_and_Swagger_UI_send_a_key()
    {
        const string Key = "explorer-0123456789-0123456789";
        await using var guarded = new LoopbackService(("Access:Keys:test", Key));
        await using var tab = await browser.Open(guarded.Address + SirPath);
        var page = tab.Page;

        var keyBox = page.GetByLabel("API key or token");
        await keyBox.FillAsync(Key);
        await keyBox.PressAsync("Enter");
        await Expect(page.Figures()).ToContainTextAsync(AttackRateAtR0Of2);

        await page.GotoAsync(guarded.Address + "/swagger");
        await Authorize(page, Key);
        await AssertFirstExampleRuns(page);

        tab.AssertNoErrorsButRefusals();
    }

    private static async Task Authorize(IPage page, string key)
    {
        await page.Locator(".scheme-container .authorize").ClickAsync();
        var dialog = page.Locator(".auth-container");
        await dialog.Locator("input").FillAsync(key);
        await dialog.Locator(".authorize").ClickAsync();
        await dialog.Locator(".btn-done").ClickAsync();
    }

    private static async Task AssertFirstExampleRuns(IPage page)
    {
        await page.GetByText("Run a model").ClickAsync();
        await page.Button("Try it out").ClickAsync();
        await page.Button("Execute").ClickAsync();

        await Expect(page.Locator(".live-responses-table")).ToContainTextAsync("\"r0\": 2.63");
    }
}
