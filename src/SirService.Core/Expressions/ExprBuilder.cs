namespace SirService.Core.Expressions;

/// <summary>Makes nodes, simplifying as it goes and sharing equal ones. One builder serves one thread.</summary>
internal sealed class ExprBuilder
{
    // Bounds the memory and the compile time of any one model, whatever its derivatives grow into.
    private const int MostNodes = 250_000;

    private readonly Dictionary<(Op, double, Expr?, Expr?, Expr?), Expr> nodes = [];

    public int Count => nodes.Count;

    public Expr Time => Intern(Op.Time, 0, null, null, null);

    public Expr Constant(double value) =>
        value == 0 ? Expr.Zero
        : value == 1 ? Expr.One
        : Intern(Op.Constant, value, null, null, null);

    public Expr Leaf(Op op, int index) => Intern(op, index, null, null, null);

    public Expr Add(Expr a, Expr b) => Make(Op.Add, a, b);

    public Expr Subtract(Expr a, Expr b) => Make(Op.Subtract, a, b);

    public Expr Multiply(Expr a, Expr b) => Make(Op.Multiply, a, b);

    public Expr Divide(Expr a, Expr b) => Make(Op.Divide, a, b);

    public Expr Negate(Expr a) => Make(Op.Negate, a);

    public Expr Sum(IEnumerable<Expr> terms) => terms.Aggregate(Expr.Zero, Add);

    public Expr Make(Op op, Expr a, Expr? b = null, Expr? c = null)
    {
        if (op != Op.Contact && a.IsConstant && b?.IsConstant != false && c?.IsConstant != false)
            return Constant(Arithmetic.Apply(op, a.Value, b?.Value ?? 0, c?.Value ?? 0));
        return Simplify(op, a, b!, c!) ?? Intern(op, 0, a, b, c);
    }

    /// <summary>The same operation as <paramref name="node"/> on other operands.</summary>
    public Expr Like(Expr node, Expr? a, Expr? b, Expr? c) =>
        a is not null ? Make(node.Op, a, b, c)
        : node.IsConstant ? Constant(node.Value)
        : Leaf(node.Op, node.Index);

    /// <summary>Rebuilds a graph from the leaves up. <paramref name="replace"/> gets each original node and its rebuilt form.</summary>
    public Expr[] Rewrite(IReadOnlyList<Expr> roots, Func<Expr, Expr, Expr> replace) =>
        new Tape(roots).Fold<Expr>((node, a, b, c) => replace(node, Like(node, a, b, c)));

    private Expr? Simplify(Op op, Expr a, Expr b, Expr c) =>
        op switch
        {
            Op.Add when a.IsZero => b,
            Op.Add or Op.Subtract when b.IsZero => a,
            Op.Add when b.Op == Op.Negate => Subtract(a, b.A!),
            Op.Subtract when a.IsZero => Negate(b),
            Op.Subtract when a == b => Expr.Zero,
            Op.Multiply when a.IsZero || b.IsZero => Expr.Zero,
            Op.Multiply when a == Expr.One => b,
            Op.Multiply or Op.Divide or Op.Share or Op.Power when b == Expr.One => a,
            Op.Divide or Op.Share or Op.Contact when a.IsZero => Expr.Zero,
            Op.MultiplyAdd when a.IsZero || b.IsZero => c,
            Op.MultiplyAdd when c.IsZero => Multiply(a, b),
            Op.Power when b.IsZero => Expr.One,
            Op.Power when b is { IsConstant: true, Value: 2 } => Multiply(a, a),
            Op.Power when b is { IsConstant: true, Value: 3 } => Multiply(Multiply(a, a), a),
            Op.Power when b is { IsConstant: true, Value: < 0 } => Divide(
                Expr.One,
                Make(Op.Power, a, Constant(-b.Value))
            ),
            Op.Negate when a.Op == Op.Negate => a.A,
            Op.If when a.IsConstant => a.IsZero ? c : b,
            Op.If when b == c => b,
            _ => null,
        };

    private Expr Intern(Op op, double value, Expr? a, Expr? b, Expr? c)
    {
        if (nodes.TryGetValue((op, value, a, b, c), out var known))
            return known;
        if (nodes.Count >= MostNodes)
        {
            throw new NotComputableException(
                Failure.TooLarge,
                null,
                $"The model's expressions, or their derivatives, need more than {MostNodes} operations. Simplify it, or use groups for its repeated parts."
            );
        }

        return nodes[(op, value, a, b, c)] = new Expr(op, value, a, b, c);
    }
}
