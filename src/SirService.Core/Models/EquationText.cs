using SirService.Core.Expressions;

namespace SirService.Core.Models;

internal static class EquationText
{
    /// <summary>The derivative of each compartment, in the words of the definition.</summary>
    public static Dictionary<string, string> Of(Model model)
    {
        var (definition, equations) = (model.Definition, model.Equations);
        if (definition.Equations is { } given)
            return given.ToDictionary(
                pair => equations.Compartments[Names.IndexOf(equations.Compartments, pair.Key)],
                pair => pair.Value
            );

        var terms = equations
            .Flows.Zip(definition.Flows!, (flow, written) => (flow, Text: AsTerm(written.Rate!.Trim())))
            .SelectMany(pair =>
                new[]
                {
                    (Compartment: pair.flow.To, Text: $" + {pair.Text}"),
                    (Compartment: pair.flow.From, Text: $" - {pair.Text}"),
                }
            )
            .ToLookup(term => term.Compartment, term => term.Text);
        return equations
            .Compartments.Index()
            .ToDictionary(
                compartment => compartment.Item,
                compartment =>
                    string.Concat(terms[compartment.Index]) switch
                    {
                        "" => "0",
                        var sum => (sum[1] == '-' ? "-" : "") + sum[3..],
                    }
            );
    }

    private static string AsTerm(string rate)
    {
        int depth = 0;
        foreach (var token in Lexer.Read(rate).Where(token => token.Kind == TokenKind.Symbol))
        {
            depth += token.Text switch
            {
                "(" => 1,
                ")" => -1,
                _ => 0,
            };
            if (depth == 0 && token.Text is not (")" or "*" or "/" or "^"))
                return $"({rate})";
        }

        return rate;
    }
}
