namespace SirService.Core.Expressions;

/// <summary>Symbolic differentiation. Conditions count as constant, so a branch has the derivative of the side taken.</summary>
internal static class Derivative
{
    /// <summary>The derivative of each root of <paramref name="tape"/> by the leaf of this kind and index.</summary>
    public static Expr[] Of(Tape tape, Op leaf, int index, ExprBuilder builder) =>
        Along(tape, node => node.Op == leaf && node.Index == index ? Expr.One : Expr.Zero, builder);

    /// <summary>The derivative of each root in the direction in which each leaf changes as <paramref name="ofLeaf"/> says.</summary>
    public static Expr[] Along(Tape tape, Func<Expr, Expr> ofLeaf, ExprBuilder builder) =>
        tape.Fold<Expr>(
            (node, da, db, dc) =>
                da is null ? ofLeaf(node)
                : da.IsZero && db?.IsZero != false && dc?.IsZero != false ? Expr.Zero
                : Rule(builder, node, da, db!, dc!)
        );

    private static Expr Rule(ExprBuilder x, Expr node, Expr da, Expr db, Expr dc)
    {
        Expr a = node.A!,
            b = node.B!;
        return node.Op switch
        {
            Op.Add or Op.Subtract => x.Make(node.Op, da, db),
            Op.Negate or Op.Contact => x.Make(node.Op, da),
            Op.Multiply => x.Add(x.Multiply(da, b), x.Multiply(a, db)),
            Op.Divide or Op.Share => x.Make(node.Op, x.Subtract(da, x.Multiply(node, db)), b),
            Op.Power => x.Add(
                x.Multiply(x.Multiply(b, x.Make(Op.Power, a, x.Subtract(b, Expr.One))), da),
                x.Multiply(x.Make(Op.If, a, x.Multiply(node, x.Make(Op.Log, a)), Expr.Zero), db)
            ),
            Op.Exp => x.Multiply(node, da),
            Op.Log => x.Divide(da, a),
            Op.Sqrt => x.Divide(da, x.Add(node, node)),
            Op.Sin => x.Multiply(x.Make(Op.Cos, a), da),
            Op.Cos => x.Negate(x.Multiply(x.Make(Op.Sin, a), da)),
            Op.Abs => x.Make(Op.If, x.Make(Op.GreaterOrEqual, a, Expr.Zero), da, x.Negate(da)),
            Op.Min => Kink(x, x.Subtract(b, a), Op.Min, da, db),
            Op.Max => Kink(x, x.Subtract(a, b), Op.Max, da, db),
            Op.If => x.Make(Op.If, a, db, dc),
            Op.Greater or Op.GreaterOrEqual or Op.Equal or Op.And or Op.Or => Expr.Zero,
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };
    }

    // At a tie take the derivative from above, since a compartment at 0 can only rise: max(0, I) has slope 1 there.
    private static Expr Kink(ExprBuilder x, Expr lead, Op op, Expr da, Expr db) =>
        x.Make(Op.If, lead, x.Make(Op.If, x.Make(Op.Greater, lead, Expr.Zero), da, db), x.Make(op, da, db));
}
