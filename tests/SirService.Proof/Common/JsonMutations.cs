using System.Text.Json;

namespace SirService.Tests;

/// <summary>A few small changes to a request that was sound, which leave it well-formed JSON.</summary>
internal static class JsonMutations
{
    // Ten times a number below this is still finite, and so can be written as JSON.
    private const double LargestScaled = 1e300;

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
        "sarampo",
        "linear",
        "school",
        "0001-01-01",
        "9999-12-31",
        "2020-02-29",
        "=1+1",
        "<b>&",
        "ç\u0000\u202e😀",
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
        ("disease", "\"dengue\""),
        ("stages", """{"I": 3}"""),
        (
            "tables",
            """[{"parameter": "r0", "times": [0, 9], "set": [3, 0], "interpolation": "linear", "repeat": 20}]"""
        ),
        ("thresholds", """[{"series": "I", "value": 50}]"""),
        ("scenarios", """[{"name": "least", "mildest": {"parameter": "transmissionRate"}}]"""),
    ];

    /// <summary>Changes the request in place, and returns it.</summary>
    public static JsonNode Mutate(JsonNode root, Random random)
    {
        int changes = Mutations.ChangeCount(random);
        for (int change = 0; change < changes; change++)
        {
            var node = Descend(root, random);
            bool hasAdded = random.OneIn(8) && TryAddField(root, random);
            if (!hasAdded && node != root)
                node.ReplaceWith(Changed(node, random));
        }

        return root;
    }

    /// <summary>Walks down at random, most often to a leaf. It stays at the root only if that is empty.</summary>
    private static JsonNode Descend(JsonNode root, Random random)
    {
        var node = root;
        while (Children(node) is { Length: > 0 } children)
        {
            if (node != root && random.OneIn(6))
                break;
            node = random.Pick(children);
        }

        return node;
    }

    private static bool TryAddField(JsonNode root, Random random)
    {
        var simulation = root["simulation"] ?? root;
        if (random.Pick(root, simulation) is not JsonObject holder)
            return false;

        var (field, value) = random.Pick(Additions);
        holder[field] = JsonNode.Parse(value);
        return true;
    }

    /// <summary>Without those that are null.</summary>
    private static JsonNode[] Children(JsonNode node) =>
        node switch
        {
            JsonObject fields => [.. fields.Select(field => field.Value).OfType<JsonNode>()],
            JsonArray items => [.. items.OfType<JsonNode>()],
            _ => [],
        };

    private static JsonNode Changed(JsonNode node, Random random)
    {
        int roll = random.Next(12);
        if (roll == 0)
            return JsonNode.Parse(random.Pick("null", "null", "[]", "{}", "true", "\"1\"", "[[null]]", "1e999"));

        return node.GetValueKind() switch
        {
            JsonValueKind.Number when roll < 6 => random.Pick(Numbers),
            JsonValueKind.Number => Scaled(node, random),
            JsonValueKind.String when roll < 8 => random.Pick(Words),
            JsonValueKind.String => Mutations.Text((string)node, random),
            JsonValueKind.Array when roll < 5 => FilledWithOneValue(node, random),
            JsonValueKind.Array => Spliced(node, random),
            _ => null,
        };
    }

    private static JsonNode Scaled(JsonNode node, Random random)
    {
        bool canScale = double.TryParse(node.ToJsonString(), out double number) && Math.Abs(number) < LargestScaled;
        if (!canScale)
            return null;
        return number * random.Pick(0.5, 2, 3, 10, 0.001, -1);
    }

    private static JsonArray FilledWithOneValue(JsonNode array, Random random)
    {
        string value = random.Pick("0", "null", "5", "-1", "1e15");
        return new JsonArray([.. Children(array).Select(_ => JsonNode.Parse(value))]);
    }

    private static JsonArray Spliced(JsonNode array, Random random)
    {
        var items = Mutations.Items(Children(array), random);
        return new JsonArray([.. items.Select(item => item.DeepClone())]);
    }
}
