using System.Collections.Concurrent;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace SirService.Tests;

/// <summary>An open page, and the errors that reach its console.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private const string IsUpToDate = "() => !document.querySelector('.outdated')";

    private readonly ConcurrentQueue<string> errors = new();

    private Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => errors.Enqueue(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
                errors.Enqueue(message.Text);
        };
    }

    public IPage Page { get; }

    public static async Task<Tab> Open(IBrowserContext profile, string path, ViewportSize screen)
    {
        var tab = new Tab(await profile.NewPageAsync());
        if (screen is not null)
            await tab.Page.SetViewportSizeAsync(screen.Width, screen.Height);
        await tab.Page.GotoAsync(path);

        // The explorer is inert until it has its catalogue. That stops a user, but not all that Playwright does.
        await tab.Page.Locator("#main:not([inert])").WaitForAsync();
        return tab;
    }

    public void AssertNoErrors() => AssertNone([.. errors]);

    /// <summary>For a test that has the service refuse a request, which Chromium logs as an error.</summary>
    public void AssertNoErrorsButRefusals() => AssertNone([.. errors.Where(error => !error.Contains("status of 40"))]);

    public async Task AssertAccessible()
    {
        // An answer is dimmed while the next is computed.
        await Page.WaitForFunctionAsync(IsUpToDate);

        var result = await Page.RunAxe();
        AssertNone([.. result.Violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}")]);
    }

    public async ValueTask DisposeAsync() => await Page.CloseAsync();

    private static void AssertNone(List<string> faults) => Assert.True(faults.Count == 0, string.Join('\n', faults));
}
