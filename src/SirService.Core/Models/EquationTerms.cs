using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>
/// Reads an epidemic model's equations as flows, one a term, to tell new infections from everything else: a gain of
/// an infected compartment is a new infection unless it is a plain transfer from one other infected compartment.
/// </summary>
internal static class EquationTerms
{
    private const int MostTerms = 2_000;

    public static Flow[] AsFlows(Expr[] derivatives, int[] infected, string[] compartments, ExprBuilder builder)
    {
        var terms = new Tape(derivatives).Fold<List<(Expr Rate, bool Gain)>>(
            (node, a, b, _) => Split(node, a!, b!, builder)
        );
        return
        [
            .. terms.SelectMany(
                (ofOne, i) =>
                    ofOne.Select(term =>
                        term.Gain
                            ? new Flow(
                                compartments[i],
                                -1,
                                i,
                                term.Rate,
                                infected.Contains(i) && !IsTransfer(term.Rate, i, infected)
                            )
                            : new Flow(compartments[i], i, -1, term.Rate, false)
                    )
            ),
        ];
    }

    private static List<(Expr Rate, bool Gain)> Split(
        Expr node,
        List<(Expr Rate, bool Gain)> a,
        List<(Expr Rate, bool Gain)> b,
        ExprBuilder builder
    )
    {
        if (node.IsConstant)
            return node.IsZero ? [] : [(builder.Constant(Math.Abs(node.Value)), node.Value > 0)];
        if (a?.Count + (b?.Count ?? 0) > MostTerms)
            return [(node, true)];
        return node.Op switch
        {
            Op.Add => [.. a!, .. b!],
            Op.Subtract => [.. a!, .. Flip(b!)],
            Op.Negate => [.. Flip(a!)],
            Op.Multiply when a!.Count * b!.Count <= MostTerms =>
            [
                .. Factor(node.A!, a)
                    .SelectMany(left =>
                        Factor(node.B!, b)
                            .Select(right => (builder.Multiply(left.Rate, right.Rate), left.Gain == right.Gain))
                    ),
            ],
            Op.Divide => [.. Factor(node.A!, a!).Select(term => (builder.Divide(term.Rate, node.B!), term.Gain))],
            _ => [(node, true)],
        };
    }

    // (beta*S - gamma) * I and k * (A*B - C) are sums of flows; (1 - p) * X and (total - I) * I are single factors.
    private static List<(Expr Rate, bool Gain)> Factor(Expr node, List<(Expr Rate, bool Gain)> terms)
    {
        bool isHeadroom =
            terms.Exists(term => !term.Gain) && terms.TrueForAll(term => term.Gain || term.Rate.Op == Op.State);
        bool isComplement = terms.Exists(term => term.Gain && term.Rate == Expr.One);
        if (terms.Count == 1 || (node.UsesState && !isHeadroom && !isComplement))
            return terms;
        return node.Op == Op.Negate ? [(node.A!, false)] : [(node, true)];
    }

    private static IEnumerable<(Expr Rate, bool Gain)> Flip(List<(Expr Rate, bool Gain)> terms) =>
        terms.Select(term => (term.Rate, !term.Gain));

    private static bool IsTransfer(Expr rate, int into, int[] infected) =>
        new Tape([rate]).Nodes.Where(node => node.Op == Op.State).ToList() is [var source]
        && source.Index != into
        && infected.Contains(source.Index);
}
