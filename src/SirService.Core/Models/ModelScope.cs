using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>
/// The names that a definition declares, with its derived values parsed in the order that they need each other.
/// </summary>
internal sealed class ModelScope
{
    /// <summary>The name of the sum of all compartments, unless the definition gives it another meaning.</summary>
    public const string Total = "N";

    private const string ContactFunction = "contact";

    // Stands for an expression that is faulty or not yet parsed, so that checking goes on.
    private static readonly Expr Placeholder = Expr.One;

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
        this.builder = builder;
        this.limits = limits;
        this.faults = faults;

        for (int i = 0; i < compartments.Length; i++)
            TryDeclare(compartments[i], builder.Leaf(Op.State, i), $"compartments[{i}]");
        for (int i = 0; i < parameters.Length; i++)
            TryDeclare(parameters[i], builder.Leaf(Op.Parameter, i), $"parameters.{parameters[i]}");

        Dictionary<string, string> unparsed = [];
        foreach (var (name, text) in derived)
        {
            if (TryDeclare(name, Placeholder, $"derived.{name}"))
                unparsed.Add(name, text);
        }

        Everyone = builder.Sum(compartments.Select((_, i) => builder.Leaf(Op.State, i)));
        List<string> derivedNames = [.. unparsed.Keys];
        if (Expressions.TryAdd(Total, Everyone))
            derivedNames.Add(Total);
        Derived = [.. derivedNames.Order(StringComparer.Ordinal)];

        ParseInOrder(unparsed);
    }

    public Dictionary<string, Expr> Expressions { get; } = [];

    public string[] Derived { get; }

    /// <summary>The sum of all compartments, whatever N is.</summary>
    public Expr Everyone { get; }

    /// <summary>Gives a placeholder, and adds a fault, where the expression is wrong.</summary>
    public Expr Parse(string text, string path)
    {
        if (faults.IsFull)
            return Placeholder;

        try
        {
            return Parser.Parse(text, Expressions, builder, limits);
        }
        catch (ExpressionException fault)
        {
            faults.Add(path, fault.Phrase);
            return Placeholder;
        }
    }

    private static Phrase NotAName(string name) =>
        $"{Names.Quote(name)} cannot stand in an expression. "
        + $"A name is letters, digits and _, starts with no digit, and is not 'and' or 'or'.";

    private static Phrase DeclaredTwice(string name) =>
        $"{Names.Quote(name)} is declared twice among the compartments, parameters and derived values.";

    // False where the name is taken.
    private bool TryDeclare(string name, Expr meaning, string path)
    {
        if (!Lexer.IsName(name))
            faults.Add(path, NotAName(name));
        if (Expressions.TryAdd(name, meaning))
            return true;

        faults.Add(path, DeclaredTwice(name));
        return false;
    }

    // Kahn's topological sort; whatever it leaves over stands in or behind a circle.
    private void ParseInOrder(Dictionary<string, string> unparsed)
    {
        Dictionary<string, HashSet<string>> waitsFor = [];
        var neededBy = unparsed.Keys.ToDictionary(name => name, _ => new List<string>());
        foreach (var (name, text) in unparsed)
        {
            waitsFor[name] = [.. NamesNeededBy(text).Where(unparsed.ContainsKey)];
            foreach (string needed in waitsFor[name])
                neededBy[needed].Add(name);
        }

        var ready = new Queue<string>(unparsed.Keys.Where(name => waitsFor[name].Count == 0));
        while (ready.TryDequeue(out string? name))
        {
            Expressions[name] = Parse(unparsed[name], $"derived.{name}");
            foreach (string user in neededBy[name])
            {
                waitsFor[user].Remove(name);
                if (waitsFor[user].Count == 0)
                    ready.Enqueue(user);
            }
        }

        if (unparsed.Keys.FirstOrDefault(name => waitsFor[name].Count > 0) is { } stuck)
            ReportCircle(stuck, waitsFor);
    }

    // Follows what each value waits for until a name comes round again.
    private void ReportCircle(string stuck, Dictionary<string, HashSet<string>> waitsFor)
    {
        List<string> trail = [];
        HashSet<string> seen = [];
        string name = stuck;
        while (seen.Add(name))
        {
            trail.Add(name);
            name = waitsFor[name].First();
        }

        var circle = trail[trail.IndexOf(name)..].Append(name);
        string chain = Names.Shorten(string.Join(" → ", circle));
        faults.Add($"derived.{name}", $"These derived values are defined in a circle: {chain}.");
    }

    // None for a text that cannot be read; parsing reports that.
    private IEnumerable<string> NamesNeededBy(string text)
    {
        if (text.Length > limits.ExpressionLength)
            return [];

        try
        {
            var names = Lexer.Read(text).Where(token => token.Kind == TokenKind.Name).Select(token => token.Text);

            // contact(x) divides by N without naming it.
            bool hasContactFunction = !Expressions.ContainsKey(ContactFunction);
            return names.Select(name => hasContactFunction && name == ContactFunction ? Total : name);
        }
        catch (ExpressionException)
        {
            return [];
        }
    }
}
