namespace SirService.Core.Expressions;

/// <summary>
/// The nodes under some roots, each once and after its operands. Every pass over a graph is a loop over its tape,
/// so that no chain of derived values can overflow the stack.
/// </summary>
internal sealed class Tape
{
    private readonly Dictionary<Expr, int> positions = [];
    private readonly List<Step> steps = [];

    public Tape(IReadOnlyList<Expr> roots)
    {
        var pending = new Stack<Expr>();
        foreach (var root in roots)
        {
            pending.Push(root);
            while (pending.TryPeek(out var node))
            {
                if ((Unplaced(node.A) ?? Unplaced(node.B) ?? Unplaced(node.C)) is { } operand)
                    pending.Push(operand);
                else if (positions.TryAdd(pending.Pop(), steps.Count))
                    steps.Add(new(node, Position(node.A), Position(node.B), Position(node.C)));
            }
        }

        Roots = [.. roots.Select(Position)];
    }

    public IReadOnlyList<Step> Steps => steps;

    /// <summary>The position of each root.</summary>
    public int[] Roots { get; }

    public IEnumerable<Expr> Nodes => steps.Select(step => step.Node);

    public int Position(Expr? node) => node is null ? -1 : positions[node];

    /// <summary>Computes a value for every node from those of its operands, and returns the roots' values.</summary>
    public T[] Fold<T>(Func<Expr, T?, T?, T?, T> combine)
    {
        var values = FoldAll(combine);
        return Array.ConvertAll(Roots, root => values[root]);
    }

    /// <summary>As <see cref="Fold"/>, returning the value at every position.</summary>
    public T[] FoldAll<T>(Func<Expr, T?, T?, T?, T> combine)
    {
        var values = new T[steps.Count];
        for (int i = 0; i < values.Length; i++)
        {
            var (node, a, b, c) = steps[i];
            values[i] = combine(
                node,
                a < 0 ? default : values[a],
                b < 0 ? default : values[b],
                c < 0 ? default : values[c]
            );
        }

        return values;
    }

    private Expr? Unplaced(Expr? node) => node is null || positions.ContainsKey(node) ? null : node;

    /// <summary>A node and the positions of its operands, -1 where it has none.</summary>
    internal readonly record struct Step(Expr Node, int A, int B, int C);
}
