using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>
/// Reads an epidemic model's equations as flows, one a term, to tell new infections from everything else: a gain of
/// an infected compartment is a new infection unless it is a plain transfer from one other infected compartment.
/// </summary>
internal static class EquationTerms
{
    // Multiplying out can make exponentially many terms. Past this many, an expression stays whole.
    private const int MostTerms = 2_000;

    public static Flow[] AsFlows(Expr[] derivatives, int[] infected, string[] compartments, ExprBuilder builder)
    {
        var terms = new Tape(derivatives).Fold<Term[]>((node, a, b, _) => Split(node, a ?? [], b ?? [], builder));
        List<Flow> flows = [];
        foreach (var (compartment, name) in compartments.Index())
            flows.AddRange(terms[compartment].Select(term => AsFlow(term, compartment, name, infected)));
        return [.. flows];
    }

    private static Flow AsFlow(Term term, int compartment, string name, int[] infected)
    {
        if (!term.IsGain)
            return new Flow(name, term.Rate) { Source = compartment };

        bool isInfection = infected.Contains(compartment) && !IsTransfer(term.Rate, compartment, infected);
        return new Flow(name, term.Rate) { Target = compartment, IsInfection = isInfection };
    }

    private static bool IsTransfer(Expr rate, int target, int[] infected)
    {
        int[] read = [.. rate.CompartmentsRead()];
        return read is [var source] && source != target && infected.Contains(source);
    }

    // The terms of a node, given those of its operands.
    private static Term[] Split(Expr node, Term[] a, Term[] b, ExprBuilder builder)
    {
        if (node.IsZero)
            return [];
        if (node.IsConstant)
            return [new Term(builder.Constant(Math.Abs(node.Value)), IsGain: node.Value > 0)];
        if (a.Length + b.Length > MostTerms)
            return [Term.Gain(node)];

        return node.Op switch
        {
            Op.Add => [.. a, .. b],
            Op.Subtract => [.. a, .. Negated(b)],
            Op.Negate => Negated(a),
            Op.Multiply when a.Length * b.Length <= MostTerms => Product(node, a, b, builder),
            Op.Divide => Quotient(node, a, builder),
            _ => [Term.Gain(node)],
        };
    }

    private static Term[] Negated(Term[] terms) => Array.ConvertAll(terms, term => term with { IsGain = !term.IsGain });

    private static Term[] Product(Expr product, Term[] a, Term[] b, ExprBuilder builder)
    {
        var rightTerms = AsFactor(product.B!, b);
        List<Term> terms = [];
        foreach (var left in AsFactor(product.A!, a))
        {
            foreach (var right in rightTerms)
                terms.Add(new Term(builder.Multiply(left.Rate, right.Rate), IsGain: left.IsGain == right.IsGain));
        }

        return [.. terms];
    }

    private static Term[] Quotient(Expr quotient, Term[] dividend, ExprBuilder builder)
    {
        var terms = AsFactor(quotient.A!, dividend);
        return Array.ConvertAll(terms, term => term with { Rate = builder.Divide(term.Rate, quotient.B!) });
    }

    // (beta*S - gamma) * I and k * (A*B - C) are sums of flows; (1 - p) * X and (total - I) * I are single factors.
    private static Term[] AsFactor(Expr factor, Term[] terms)
    {
        var losses = Array.FindAll(terms, term => !term.IsGain);
        bool isHeadroom = losses.Length > 0 && Array.TrueForAll(losses, loss => loss.Rate.Op == Op.State);
        bool isComplement = terms.Contains(Term.Gain(Expr.One));
        bool isSumOfFlows = factor.UsesState && !isHeadroom && !isComplement;
        if (terms.Length == 1 || isSumOfFlows)
            return terms;

        return [factor.Op == Op.Negate ? Term.Loss(factor.A!) : Term.Gain(factor)];
    }

    private readonly record struct Term(Expr Rate, bool IsGain)
    {
        public static Term Gain(Expr rate) => new(rate, IsGain: true);

        public static Term Loss(Expr rate) => new(rate, IsGain: false);
    }
}
