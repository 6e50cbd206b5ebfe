using System.Text.Json;

namespace SirService.Tests;

/// <summary>A few small changes to something that was sound.</summary>
internal static class Mutations
{
    private static readonly double[] Numbers =
    [
        0,
        1,
        -1,
        2,
        0.5,
        1e-9,
        1e-300,
        5e-324,
        1e6,
        1e15,
        1e300,
        double.MaxValue,
        -1e300,
        int.MaxValue,
        int.MaxValue + 1.0,
    ];

    private static readonly string[] Words =
    [
        "",
        " ",
        "S",
        "I",
        "N",
        "t",
        "r0",
        "incidence",
        "rt",
        "gillespie",
        "tau-leap",
        "euler",
        "backward-euler",
        "rosenbrock",
        "seir",
        "sis",
        "malthus",
        "cumulative",
        "level",
        "poisson",
        "gamma",
        "0001-01-01",
        "9999-12-31",
        "2020-02-29",
        "=1+1",
        "<b>&",
        "ç\u0000\u202e😀",
    ];

    private static readonly string[] Fragments =
    [
        "(",
        ")",
        ",",
        ";",
        "\"",
        "\n",
        "-",
        "^",
        "*",
        "/",
        ".",
        "e",
        "0",
        "9",
        "99999999999",
        "1e999",
        "<",
        "&",
        "\0",
        "β",
        "²",
        "😀",
        " ",
        "Total",
        "..",
    ];

    private static readonly (string Field, string Value)[] Additions =
    [
        ("solver", """{"method": "tau-leap"}"""),
        ("solver", """{"method": "rk4", "step": 7}"""),
        ("solver", """{"method": "rosenbrock", "relativeTolerance": 0.1}"""),
        ("time", """{"start": -3, "end": 2.5, "step": 7}"""),
        ("output", """{"precision": 1, "series": []}"""),
        ("population", "0"),
        ("quantiles", "[0, 1]"),
        ("horizon", "50"),
        ("events", """[{"time": 0, "from": "S", "fraction": 1}]"""),
        ("interventions", """[{"parameter": "r0", "set": 0, "when": "I > 5"}]"""),
        ("changePoints", """{"count": 2}"""),
    ];

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static string Text(string text, Random random) =>
        new(Splice(text.ToCharArray(), random, () => random.Pick(Fragments).ToCharArray()));

    public static byte[] Bytes(byte[] bytes, Random random) =>
        Splice(bytes, random, () => [random.Pick<byte>(0, 0xFF, 0x7F, (byte)random.Next(256))]);

    public static JsonNode Json(JsonNode root, Random random)
    {
        for (int changes = random.Next(1, 4); changes > 0; changes--)
        {
            var node = root;
            while (Children(node) is { Length: > 0 } children && (node == root || random.Next(6) > 0))
                node = random.Pick(children);
            if (
                random.Next(8) == 0
                && random.Pick(root, root["simulation"] ?? root) is JsonObject holder
                && random.Pick(Additions) is var (field, value)
            )
                holder[field] = JsonNode.Parse(value);
            else if (node != root)
                node.ReplaceWith(Changed(node, random));
        }

        return root;
    }

    private static JsonNode[] Children(JsonNode node) =>
        [
            .. (
                node is JsonObject fields ? fields.Select(field => field.Value) : node as JsonArray ?? []
            ).OfType<JsonNode>(),
        ];

    private static JsonNode Changed(JsonNode node, Random random) =>
        (random.Next(12), node.GetValueKind()) switch
        {
            (0, _) => JsonNode.Parse(random.Pick("null", "null", "[]", "{}", "true", "\"1\"", "[[null]]", "1e999")),
            (< 6, JsonValueKind.Number) => random.Pick(Numbers),
            (_, JsonValueKind.Number)
                when double.TryParse(node.ToJsonString(), out double number) && Math.Abs(number) < 1e300 => number
                * random.Pick(0.5, 2, 3, 10, 0.001, -1),
            (< 8, JsonValueKind.String) => random.Pick(Words),
            (_, JsonValueKind.String) => Text((string)node, random),
            (< 5, JsonValueKind.Array) when random.Pick("0", "null", "5", "-1", "1e15") is var same => new JsonArray([
                .. Children(node).Select(_ => JsonNode.Parse(same)),
            ]),
            (_, JsonValueKind.Array) => new JsonArray([
                .. Splice(Children(node), random, () => []).Select(item => item.DeepClone()),
            ]),
            _ => null,
        };

    // Inserts, overwrites, removes, repeats or cuts off.
    private static T[] Splice<T>(T[] items, Random random, Func<T[]> foreign)
    {
        for (int changes = random.Next(1, 4); changes > 0; changes--)
        {
            int start = random.Next(items.Length + 1),
                end = Math.Min(items.Length, start + random.Next(1, 12));
            items = random.Next(12) switch
            {
                < 4 => [.. items[..start], .. foreign(), .. items[start..]],
                < 7 => [.. items[..start], .. foreign(), .. items[Math.Min(start + 1, end)..]],
                < 9 => [.. items[..start], .. items[end..]],
                < 11 => [.. items[..end], .. items[start..]],
                _ => items[..start],
            };
        }

        return items;
    }
}
