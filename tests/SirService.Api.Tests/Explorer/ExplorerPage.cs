using Microsoft.Playwright;

namespace SirService.Tests;

/// <summary>The parts of the explorer that several tests use, and a run to open it on.</summary>
internal static class ExplorerPage
{
    // An attack rate z solves z = 1 - exp(-R0 z).
    public const string AttackRateAtR0Of2 = "79.7%";
    public const string AttackRateAtR0Of3 = "94%";

    private const string SirScenario = """
        {
          'request': {
            'model': 'sir',
            'parameters': { 'r0': 2, 'infectiousPeriod': 5 },
            'population': 1e6,
            'initial': { 'I': 1 }
          },
          'hidden': ['incidence']
        }
        """;

    /// <summary>The path that opens SIR at an R0 of 2, with three curves.</summary>
    public static string SirPath { get; } = "/#" + Uri.EscapeDataString(Parse(SirScenario).ToJsonString());

    public static ILocator Curves(this IPage page) => page.Locator("#chart .js-line");

    /// <summary>The names on the chart's shaded periods.</summary>
    public static ILocator PeriodLabels(this IPage page) => page.Locator("#chart .shape-label-text");

    public static ILocator Figures(this IPage page) => page.Locator("#figures");

    public static ILocator ShownR0(this IPage page) => page.Locator("#figures strong").First;

    public static ILocator Equations(this IPage page) => page.Locator("#equations");

    public static ILocator Slider(this IPage page, string name) =>
        page.GetByRole(AriaRole.Slider, new() { Name = name });

    public static ILocator Button(this IPage page, string name) =>
        page.GetByRole(AriaRole.Button, new() { Name = name });
}
