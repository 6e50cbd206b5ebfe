namespace SirService.Tests;

/// <summary>
/// Calls without a body, with odd names and options. Real jobs are followed by the cases that send them.
/// </summary>
internal static class LookupCases
{
    private static readonly (HttpMethod Method, string Path)[] Routes =
    [
        (HttpMethod.Get, "/models"),
        (HttpMethod.Get, "/models/{id}"),
        (HttpMethod.Get, "/diseases"),
        (HttpMethod.Get, "/examples"),
        (HttpMethod.Get, "/health/live"),
        (HttpMethod.Get, "/health/ready"),
        (HttpMethod.Get, "/jobs"),
        (HttpMethod.Get, "/jobs/{id}"),
        (HttpMethod.Get, "/jobs/{id}/result"),
        (HttpMethod.Delete, "/jobs/{id}"),
    ];

    private static readonly string[] Names =
    [
        "sir",
        "SEIHRD",
        "0",
        "-1",
        "β😀",
        "a'b\"c",
        "%",
        new('f', 32),
        new('x', 2000),
    ];

    private static readonly string[] Options = ["skip", "limit", "format", "locale", "other"];

    private static readonly string[] Values = ["", "0", "1", "-1", "2147483647", "1e99", "csv", "pt-BR", "\0"];

    public static FuzzCase Make(Random random)
    {
        var (method, path) = random.Pick(Routes);
        string route = path.Replace("{id}", Uri.EscapeDataString(random.Pick(Names)), StringComparison.Ordinal);
        var plain = new FuzzCase([$"{method} {path}"], route, Content: null) { Method = method };
        return random.OneIn(2)
            ? plain
            : plain.WithOptions($"{random.Pick(Options)}={Uri.EscapeDataString(random.Pick(Values))}");
    }
}
