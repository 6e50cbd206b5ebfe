using Microsoft.Playwright;

namespace SirService.Tests;

/// <summary>One Chromium and one service for all the tests of the pages, started on first use.</summary>
public sealed class Browser : IAsyncLifetime, IDisposable
{
    // It only ends a test that would otherwise hang.
    private const float ExpectTimeoutMilliseconds = 30_000;

    private readonly LoopbackService service = new();
    private IPlaywright playwright;
    private IBrowser chromium;

    /// <summary>Opens the path in a tab that shares nothing with others. Skips the test without Chromium.</summary>
    /// <param name="path">A path of the shared service, or a whole address.</param>
    /// <param name="options">The screen, the language and the like.</param>
    internal async Task<Tab> Open(string path = "/", BrowserNewContextOptions options = null)
    {
        chromium ??= await Launch();
        options ??= new BrowserNewContextOptions();
        options.BaseURL = service.Address;
        options.Permissions = ["clipboard-read", "clipboard-write"];

        var context = await chromium.NewContextAsync(options);
        var tab = new Tab(await context.NewPageAsync());
        await tab.Page.GotoAsync(path);
        return tab;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (chromium is not null)
            await chromium.DisposeAsync();
    }

    public void Dispose()
    {
        playwright?.Dispose();
        service.Dispose();
    }

    private async Task<IBrowser> Launch()
    {
        string program = Installed.Program("chromium", "chromium-browser", "google-chrome", "chrome");
        playwright = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout(ExpectTimeoutMilliseconds);
        return await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
    }
}

/// <summary>The test classes of this collection share the browser, and take turns.</summary>
[CollectionDefinition(nameof(Browser))]
public sealed class SharedBrowser : ICollectionFixture<Browser>;
