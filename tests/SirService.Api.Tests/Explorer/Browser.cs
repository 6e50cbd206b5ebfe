using Deque.AxeCore.Playwright;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Playwright;

namespace SirService.Tests;

/// <summary>The service on a loopback port and Chromium, started on first use.</summary>
public sealed class Browser : IAsyncLifetime, IDisposable
{
    private WebApplicationFactory<Program> service;
    private IPlaywright playwright;
    private IBrowser chromium;
    private string address;

    /// <summary>The key that the service asks for, if any.</summary>
    public string Key { get; init; }

    /// <summary>Runs the steps in a new page, and then asserts that the console holds no error.</summary>
    public async Task Visit(
        Func<IPage, Task> steps,
        string path = "/",
        BrowserNewContextOptions options = null,
        bool expectsRefusals = false
    )
    {
        if (chromium is null)
            await StartAsync(Installed.Program("chromium", "chromium-browser", "google-chrome"));
        await using var context = await chromium.NewContextAsync(
            new(options ?? new()) { BaseURL = address, Permissions = ["clipboard-read", "clipboard-write"] }
        );
        var page = await context.NewPageAsync();
        List<string> errors = [];
        page.PageError += (_, error) => errors.Add(error);
        page.Console += (_, message) =>
            errors.AddRange(
                message.Type == "error" && !(expectsRefusals && message.Text.Contains("status of 40"))
                    ? [message.Text]
                    : []
            );
        await page.GotoAsync(path);
        await steps(page);
        Assert.True(errors.Count == 0, string.Join('\n', errors));
    }

    public static async Task AssertAccessible(IPage page)
    {
        var violations = (await page.RunAxe()).Violations;
        Assert.True(
            violations.Length == 0,
            string.Join('\n', violations.Select(violation => $"{violation.Id}: {violation.Nodes[0].Html}"))
        );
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
        service?.Dispose();
    }

    private async Task StartAsync(string program)
    {
        service = new KeyedService(Key);
        service.UseKestrel(0);
        address = service.CreateClient().BaseAddress.ToString();
        playwright = await Playwright.CreateAsync();
        Assertions.SetDefaultExpectTimeout(30_000);
        chromium = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
    }

    private sealed class KeyedService(string key) : WebApplicationFactory<Program>
    {
        protected override void ConfigureWebHost(IWebHostBuilder builder)
        {
            builder.UseSetting("Serilog:MinimumLevel:Default", "Warning").UseSetting("Limits:BudgetSeconds", "300");
            if (key is not null)
                builder.UseSetting("Access:Keys:test", key);
        }
    }
}
