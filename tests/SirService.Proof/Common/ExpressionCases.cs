namespace SirService.Tests;

/// <summary>SIR as a definition, with a random expression in a trigger, an equation or a flow.</summary>
internal static class ExpressionCases
{
    private const string Kind = "expressions";

    private const string Sir = """
        {
          "definition": {
            "compartments": ["S", "I", "R"],
            "infected": ["I"],
            "parameters": {"b": 0.3},
            "initial": {"S": 99, "I": 1},
            "flows": [{"from": "S", "to": "I", "rate": "b * S * I / N"}, {"from": "I", "to": "R", "rate": "I / 7"}]
          },
          "time": {"end": 20}
        }
        """;

    public static FuzzCase Make(Random random)
    {
        var request = JsonNode.Parse(Sir);
        var definition = request["definition"].AsObject();
        int depth = random.Next(1, 5);
        string term = PerhapsDamaged(Term(random, depth), random);
        switch (random.Next(4))
        {
            case 0:
                request["interventions"] = new JsonArray(TriggeredIntervention(random));
                break;
            case 1:
                ReplaceFlowsWithEquations(definition, slopeOfR: term);
                break;
            default:
                var flow = definition["flows"][random.Next(2)];
                flow["rate"] = $"{flow["rate"]} * {term}";
                break;
        }

        return random.OneIn(5)
            ? new FuzzCase([Kind], "/models/validate", new StringContent(definition.ToJsonString()))
            : new FuzzCase([Kind], "/simulate", new StringContent(request.ToJsonString()));
    }

    private static JsonObject TriggeredIntervention(Random random) =>
        new()
        {
            ["parameter"] = "b",
            ["multiply"] = 0.5,
            ["when"] = PerhapsDamaged(Condition(random, depth: 2), random),
            ["until"] = Condition(random, depth: 1),
        };

    private static void ReplaceFlowsWithEquations(JsonObject definition, string slopeOfR)
    {
        definition.Remove("flows");
        definition["equations"] = new JsonObject
        {
            ["S"] = "-b * S * I / N",
            ["I"] = "b * S * I / N - I / 7",
            ["R"] = slopeOfR,
        };
    }

    private static string PerhapsDamaged(string text, Random random) =>
        random.OneIn(3) ? Mutations.Text(text, random) : text;

    private static string Term(Random random, int depth)
    {
        string Operand() => Term(random, depth - 1);

        // Only the first two forms have no operands.
        int forms = depth == 0 ? 2 : 8;
        return random.Next(forms) switch
        {
            0 => random.Pick("S", "I", "R", "N", "t", "b", "I", "S"),
            1 => random.Pick("0", "1", "2", "0.1", "1e-9", "1e300", ".5", "pi"),
            2 => $"{random.Pick("exp", "log", "sqrt", "abs", "sin", "cos", "contact", "-")}({Operand()})",
            3 => $"{random.Pick("min", "max")}({Operand()}, {Operand()})",
            4 => $"if({Condition(random, depth - 1)}, {Operand()}, {Operand()})",
            _ => $"({Operand()} {random.Pick("+", "-", "*", "*", "/", "^")} {Operand()})",
        };
    }

    private static string Condition(Random random, int depth)
    {
        string comparison = $"{Term(random, depth)} {random.Pick("<", ">", "<=", ">=")} {Term(random, depth: 0)}";
        if (random.OneIn(5))
            return $"{comparison} {random.Pick("and", "or")} {Condition(random, depth: 0)}";
        return comparison;
    }
}
