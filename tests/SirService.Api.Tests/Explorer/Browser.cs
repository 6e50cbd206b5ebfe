using Microsoft.Playwright;

namespace SirService.Tests;

/// <summary>One Chromium and one service for all the tests of the pages, started on first use.</summary>
public sealed class Browser : IAsyncLifetime, IDisposable
{
    // It only ends a test that would otherwise hang.
    private const float TimeoutMilliseconds = 120_000;

    private readonly TempFolder jobs = new();
    private readonly LoopbackService service;
    private IPlaywright playwright;
    private IBrowser chromium;
    private IBrowserContext sharedProfile;

    public Browser() => service = new(("Jobs:Folder", jobs.Path));

    /// <summary>
    /// Opens a tab in the profile that tests share, since each new one costs a window and starts with an empty
    /// cache. Its local storage is shared too. Skips the test without Chromium.
    /// </summary>
    /// <param name="path">A path of the shared service, or a whole address.</param>
    /// <param name="screen">The size of the page, if not a desktop's.</param>
    internal async Task<Tab> Open(string path = "/", ViewportSize screen = null)
    {
        if (sharedProfile is null)
        {
            sharedProfile = await NewProfile("en-US");

            // A blank tab keeps the window open between tests.
            await sharedProfile.NewPageAsync();
        }

        return await Tab.Open(sharedProfile, path, screen);
    }

    /// <summary>Opens the explorer in a profile of its own, with this language.</summary>
    internal async Task<Tab> OpenInLocale(string locale)
    {
        var profile = await NewProfile(locale);
        return await Tab.Open(profile, "/", screen: null);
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
        jobs.Dispose();
    }

    private async Task<IBrowserContext> NewProfile(string locale)
    {
        chromium ??= await Launch();
        var options = new BrowserNewContextOptions
        {
            BaseURL = service.Address,
            Locale = locale,
            Permissions = ["clipboard-read", "clipboard-write"],
        };
        var profile = await chromium.NewContextAsync(options);
        profile.SetDefaultTimeout(TimeoutMilliseconds);
        return profile;
    }

    private async Task<IBrowser> Launch()
    {
        string program = Installed.Program("chromium", "chromium-browser", "google-chrome", "chrome");
        playwright = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout(TimeoutMilliseconds);
        return await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
    }
}

/// <summary>The test classes of this collection share the browser, and take turns.</summary>
[CollectionDefinition(nameof(Browser))]
public sealed class SharedBrowser : ICollectionFixture<Browser>;
