using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>The names that a definition declares, with its derived values parsed in the order that they need each other.</summary>
internal sealed class ModelScope
{
    private readonly ExprBuilder builder;
    private readonly Limits limits;
    private readonly Faults faults;

    public ModelScope(
        string[] compartments,
        string[] parameters,
        Dictionary<string, string> derived,
        ExprBuilder builder,
        Limits limits,
        Faults faults
    )
    {
        (this.builder, this.limits, this.faults) = (builder, limits, faults);
        for (int i = 0; i < compartments.Length; i++)
            Declare(compartments[i], builder.Leaf(Op.State, i), $"compartments[{i}]");
        for (int i = 0; i < parameters.Length; i++)
            Declare(parameters[i], builder.Leaf(Op.Parameter, i), $"parameters.{parameters[i]}");
        var pending = derived.Where(pair => Declare(pair.Key, Expr.One, $"derived.{pair.Key}")).ToDictionary();

        Everyone = builder.Sum(compartments.Select((_, i) => builder.Leaf(Op.State, i)));
        bool addsN = Expressions.TryAdd("N", Everyone);
        Derived = [.. pending.Keys.Concat(addsN ? ["N"] : []).Order(StringComparer.Ordinal)];
        ParseInOrder(pending);
    }

    public Dictionary<string, Expr> Expressions { get; } = [];

    public string[] Derived { get; }

    /// <summary>The sum of all compartments, whatever N is.</summary>
    public Expr Everyone { get; }

    /// <summary>Gives a placeholder for a faulty expression, so that checking goes on.</summary>
    public Expr Parse(string text, string path)
    {
        try
        {
            return faults.IsFull ? Expr.One : Parser.Parse(text, Expressions, builder, limits);
        }
        catch (ExpressionException fault)
        {
            faults.Add(path, fault.Message);
            return Expr.One;
        }
    }

    private bool Declare(string name, Expr meaning, string path)
    {
        if (!Lexer.IsName(name))
            faults.Add(
                path,
                $"{Names.Quote(name)} cannot stand in an expression. A name is letters, digits and _, starts with no digit, and is not 'and' or 'or'."
            );
        if (Expressions.TryAdd(name, meaning))
            return true;
        faults.Add(
            path,
            $"{Names.Quote(name)} is declared twice among the compartments, parameters and derived values."
        );
        return false;
    }

    // Kahn's topological sort; whatever it leaves over stands in or behind a circle.
    private void ParseInOrder(Dictionary<string, string> pending)
    {
        var needs = pending.ToDictionary(
            pair => pair.Key,
            pair => NamesIn(pair.Value).Where(pending.ContainsKey).ToHashSet()
        );
        var neededBy = needs
            .SelectMany(pair => pair.Value, (pair, need) => (need, pair.Key))
            .ToLookup(pair => pair.need, pair => pair.Key);
        var ready = new Queue<string>(pending.Keys.Where(name => needs[name].Count == 0));
        while (ready.TryDequeue(out string? name))
        {
            Expressions[name] = Parse(pending[name], $"derived.{name}");
            foreach (string user in neededBy[name].Where(user => needs[user].Remove(name) && needs[user].Count == 0))
                ready.Enqueue(user);
        }

        if (needs.Keys.FirstOrDefault(name => needs[name].Count > 0) is not { } start)
            return;
        List<string> circle = [];
        for (HashSet<string> seen = []; seen.Add(start); start = needs[start].First())
            circle.Add(start);
        string chain = string.Join(" → ", circle.SkipWhile(name => name != start).Append(start));
        faults.Add($"derived.{start}", $"These derived values are defined in a circle: {Names.Shorten(chain)}.");
    }

    private IEnumerable<string> NamesIn(string text)
    {
        try
        {
            var tokens = text.Length > limits.ExpressionLength ? [] : Lexer.Read(text);
            return tokens
                .Where(token => token.Kind == TokenKind.Name)
                .Select(token => token.Text == "contact" && !Expressions.ContainsKey("contact") ? "N" : token.Text);
        }
        catch (ExpressionException)
        {
            // Parsing reports it.
            return [];
        }
    }
}
