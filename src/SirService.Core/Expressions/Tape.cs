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
                var operand = IfUnplaced(node.A) ?? IfUnplaced(node.B) ?? IfUnplaced(node.C);
                if (operand is null)
                    Place(pending.Pop());
                else
                    pending.Push(operand);
            }
        }

        Roots = [.. roots.Select(Position)];
    }

    public IReadOnlyList<Step> Steps => steps;

    /// <summary>The position of each root.</summary>
    public int[] Roots { get; }

    public IEnumerable<Expr> Nodes => steps.Select(step => step.Node);

    /// <summary>The indices of its leaves of one kind, such as the compartments that it reads.</summary>
    public IEnumerable<int> Leaves(Op kind) => Nodes.Where(node => node.Op == kind).Select(node => node.Index);

    /// <summary>Where a node stands among the <see cref="Steps"/>.</summary>
    public int Position(Expr node) => positions[node];

    /// <summary>Computes a value for every node from those of its operands, and returns the roots' values.</summary>
    /// <param name="combine">Gets a node and three values, with <c>default</c> for an operand that it lacks.</param>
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
            var step = steps[i];
            var a = step.A == Step.NoOperand ? default : values[step.A];
            var b = step.B == Step.NoOperand ? default : values[step.B];
            var c = step.C == Step.NoOperand ? default : values[step.C];
            values[i] = combine(step.Node, a, b, c);
        }

        return values;
    }

    private Expr? IfUnplaced(Expr? operand) => operand is null || positions.ContainsKey(operand) ? null : operand;

    private void Place(Expr node)
    {
        bool isNew = positions.TryAdd(node, steps.Count);
        if (isNew)
            steps.Add(new(node, OperandPosition(node.A), OperandPosition(node.B), OperandPosition(node.C)));
    }

    private int OperandPosition(Expr? operand) => operand is null ? Step.NoOperand : positions[operand];

    /// <summary>A node and the positions of its operands.</summary>
    internal readonly record struct Step(Expr Node, int A, int B, int C)
    {
        /// <summary>In place of the position of an operand that the node does not have.</summary>
        public const int NoOperand = -1;

        /// <summary>The positions of the operands that it has, in order.</summary>
        public IEnumerable<int> Operands() => new[] { A, B, C }.Where(position => position != NoOperand);
    }
}
