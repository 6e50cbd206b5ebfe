using System.Text;
using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>Writes a model out as differential equations.</summary>
internal static class EquationText
{
    /// <summary>The derivative of each compartment, in the words of the definition.</summary>
    public static Dictionary<string, string> Of(Model model)
    {
        string[] compartments = model.Equations.Compartments;
        if (model.Definition.Equations is not { } given)
            return SumsOfFlows(model);

        string AsDeclared(string name) => compartments[Names.Match(compartments, name)!.Value];
        return given.ToDictionary(pair => AsDeclared(pair.Key), pair => pair.Value);
    }

    private static Dictionary<string, string> SumsOfFlows(Model model)
    {
        string[] compartments = model.Equations.Compartments;
        var sums = Array.ConvertAll(compartments, _ => new StringBuilder());
        foreach (var (flow, written) in model.Equations.Flows.Zip(model.Definition.Flows!))
        {
            string term = AsTerm(written.Rate!.Trim());
            if (flow.Target is { } target)
                sums[target].Append(sums[target].Length == 0 ? "" : " + ").Append(term);
            if (flow.Source is { } source)
                sums[source].Append(sums[source].Length == 0 ? "-" : " - ").Append(term);
        }

        var texts = sums.Select(sum => sum.Length == 0 ? "0" : sum.ToString());
        return compartments.Zip(texts).ToDictionary();
    }

    // In parentheses, unless everything outside its own parentheses binds more tightly than a sum.
    private static string AsTerm(string rate)
    {
        int depth = 0;
        foreach (var symbol in Lexer.Read(rate).Where(token => token.Kind == TokenKind.Symbol))
        {
            if (symbol.Text == "(")
                depth++;
            else if (symbol.Text == ")")
                depth--;
            else if (depth == 0 && symbol.Text is not ("*" or "/" or "^"))
                return $"({rate})";
        }

        return rate;
    }
}
