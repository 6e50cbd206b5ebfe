namespace SirService.Tests;

/// <summary>Asks now and then for a reply in Portuguese, or in another format than JSON.</summary>
internal static class ReplyForms
{
    private static readonly (string Format, string Options)[] Forms =
    [
        ("csv", ""),
        ("csv", "&locale=pt-BR"),
        ("svg", ""),
        ("svg", "&scale=log"),
        ("svg", "&phase=S,I"),
        ("svg", "&locale=pt-BR&title=%3C%26%00"),
        ("xlsx", ""),
        ("xlsx", "&locale=pt-BR"),
    ];

    private static readonly string[] OnlyInJson = ["/analyze", "/describe", "/growth", "/models/validate", "/series"];

    public static FuzzCase Vary(FuzzCase input, Random random)
    {
        if (random.OneIn(4))
            input = input.AlsoOf("reply: Portuguese") with { Language = "pt-BR" };

        string path = input.Route.Split('?')[0];
        bool hasFormats = input.Content is not null && !OnlyInJson.Contains(path);
        if (!hasFormats || !random.OneIn(3))
            return input;

        var (format, options) = random.Pick(Forms);
        string query = $"format={format}{options}";
        return path == "/jobs"
            ? input with
            {
                ResultQuery = $"?{query}",
            }
            : input.AlsoOf($"reply: {format}").WithOptions(query);
    }
}
