using System.Globalization;
using System.Text.RegularExpressions;
using SirService.Core.Expressions;

namespace SirService.Tables.Writing;

/// <summary>Expressions in the language of spreadsheets.</summary>
internal static partial class FormulaText
{
    // Excel's limit is 8,192, and the cell references in a template still grow.
    private const int Longest = 4_000;

    private enum Binding
    {
        Sum,
        Product,
        Atom,
    }

    /// <summary>Null for one that is too long for a cell. Conditions are 1 or 0, as in the model.</summary>
    public static string?[] Of(Tape tape, Func<Expr, string> leaf) =>
        Array.ConvertAll(
            tape.Fold<Part?>(
                (node, a, b, c) =>
                {
                    if (
                        (node.A is not null && a is null)
                        || (node.B is not null && b is null)
                        || (node.C is not null && c is null)
                    )
                        return null;
                    Part part = node.Op switch
                    {
                        Op.Constant => new(
                            node.Value.ToString("R", CultureInfo.InvariantCulture),
                            node.Value < 0 ? Binding.Sum : Binding.Atom
                        ),
                        Op.Time or Op.State or Op.Parameter => new(leaf(node)),
                        Op.Add => new($"{a}+{b!.As(Binding.Product)}", Binding.Sum),
                        Op.Subtract => new($"{a}-{b!.As(Binding.Product)}", Binding.Sum),
                        Op.Multiply => new($"{a!.As(Binding.Product)}*{b!.As(Binding.Atom)}", Binding.Product),
                        Op.Divide => new($"{a!.As(Binding.Product)}/{b!.As(Binding.Atom)}", Binding.Product),
                        Op.Share => new($"IF({b}=0,0,{a!.As(Binding.Product)}/{b!.As(Binding.Atom)})"),
                        Op.Negate => new($"-{a!.As(Binding.Product)}", Binding.Sum),
                        Op.Contact => a!,
                        Op.Log => new($"LN({a})"),
                        Op.Greater or Op.GreaterOrEqual or Op.Equal => new(
                            $"IF({a}{(node.Op == Op.Greater ? ">" : node.Op == Op.Equal ? "=" : ">=")}{b},1,0)"
                        ),
                        Op.And or Op.Or => new($"IF({Call(node.Op, a, b)},1,0)"),
                        _ => new(Call(node.Op, a, b, c)),
                    };
                    return part.Text.Length > Longest ? null : part;
                }
            ),
            part => part?.Text
        );

    /// <summary>Names that Excel accepts: none looks like a cell, and none differs from another only in case.</summary>
    public static string[] CellNames(IEnumerable<string> names)
    {
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        return
        [
            .. names.Select(name =>
            {
                name = name[..Math.Min(name.Length, 60)];
                while (Reserved().IsMatch(name) || !taken.Add(name))
                    name += "_";
                return name;
            }),
        ];
    }

    private static string Call(Op op, params Part?[] operands) =>
        $"{op.ToString().ToUpperInvariant()}({string.Join(',', operands.OfType<Part>())})";

    [GeneratedRegex(@"^([a-z]{1,3}\d+|r\d*(c\d*)?|c\d*|l|true|false)$", RegexOptions.IgnoreCase)]
    private static partial Regex Reserved();

    private sealed record Part(string Text, Binding Binding = Binding.Atom)
    {
        public string As(Binding needed) => Binding < needed ? $"({Text})" : Text;

        public override string ToString() => Text;
    }
}
