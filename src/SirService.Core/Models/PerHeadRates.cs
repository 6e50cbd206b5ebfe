using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>
/// Rewrites each rate as infected people times a rate per head, so that its derivative by the infected is that rate
/// per head. I * exp(-I) becomes I * exp(-held I), where "held" reads <see cref="ModelInstance.Held"/>: a copy of the
/// state that differentiation takes for a constant. Divisors are held too: S * I / N becomes S * I / held N.
/// </summary>
/// <remarks>
/// This makes a reproduction number 1 wherever the infection is steady. Where nobody is infected, the rewritten rates
/// have the same derivatives by the infected as the original ones.
/// </remarks>
internal sealed class PerHeadRates(ModelForm form, ExprBuilder builder)
{
    /// <summary>One for each flow.</summary>
    public Expr[] OfFlows()
    {
        var rates = new Tape(form.Equations.FlowRates).Fold<Versions>(Rewrite);
        return Array.ConvertAll(rates, rate => rate.PerHead);
    }

    // Called from the leaves up: a, b and c are the node's operands, already rewritten.
    private Versions Rewrite(Expr node, Versions a, Versions b, Versions c)
    {
        if (node.Op == Op.State)
            return OfCompartment(node.Index);

        bool divides = node.Op is Op.Divide or Op.Share;

        // The builder does not reduce 0^p to 0 where p is a parameter.
        bool isVanishingPower = node.Op == Op.Power && a.Vanishes;
        return new Versions(
            PerHead: KeepOneInfectedFactor(node, a, b, c)
                ?? builder.Like(node, a.PerHead, divides ? b.Held : b.PerHead, c.PerHead),
            Factor: builder.Like(node, a.Factor, divides ? b.Held : b.Factor, c.Factor),
            Held: builder.Like(node, a.Held, b.Held, c.Held),
            Uninfected: isVanishingPower ? Expr.Zero : builder.Like(node, a.Uninfected, b.Uninfected, c.Uninfected)
        );
    }

    private Versions OfCompartment(int compartment)
    {
        var live = builder.Leaf(Op.State, compartment);
        var held = builder.Leaf(Op.Input, form.FirstHeld + compartment);
        return form.Equations.Infected.Contains(compartment)
            ? new Versions(PerHead: live, Factor: held, Held: held, Uninfected: Expr.Zero)
            : new Versions(PerHead: live, Factor: live, Held: held, Uninfected: live);
    }

    // Leaves one infected factor to be differentiated, and holds the rest. Null where the operation needs no such rule.
    private Expr? KeepOneInfectedFactor(Expr node, Versions a, Versions b, Versions c) =>
        node.Op switch
        {
            Op.Multiply when a.Vanishes || b.Vanishes => Product(node, a, b),
            Op.Power when a.Vanishes => Power(a, b.Factor),
            Op.Sqrt when a.Vanishes => Power(a, builder.Constant(0.5)),
            Op.Min when a.Vanishes && !b.Vanishes => Capped(rate: a, cap: b),
            Op.Min when b.Vanishes && !a.Vanishes => Capped(rate: b, cap: a),
            Op.If => Choice(condition: a, then: b, otherwise: c),
            _ => null,
        };

    // The side that vanishes is differentiated. Where both do, as in reinfection at E * contact(I), the contact is
    // held, so that the rate is per head of E. Where that does not decide, the right side is held.
    private Expr Product(Expr product, Versions left, Versions right)
    {
        bool isLeftContact = product.A!.Uses.HasFlag(Uses.Contact);
        bool holdsLeft = !left.Vanishes || (right.Vanishes && isLeftContact);
        return holdsLeft ? builder.Multiply(left.Factor, right.PerHead) : builder.Multiply(left.PerHead, right.Factor);
    }

    // I^p is I times I^(p - 1).
    private Expr Power(Versions infected, Expr exponent)
    {
        var otherFactors = builder.Make(Op.Power, infected.Factor, builder.Subtract(exponent, Expr.One));
        return builder.Multiply(infected.PerHead, otherFactors);
    }

    // min(rate, cap) is the rate times the share of it that fits under the cap.
    private Expr Capped(Versions rate, Versions cap)
    {
        var isUnderCap = builder.Make(Op.Greater, cap.Factor, rate.Factor);
        var shareThatFits = builder.Make(Op.If, isUnderCap, Expr.One, builder.Make(Op.Share, cap.Factor, rate.Factor));
        return builder.Multiply(rate.PerHead, shareThatFits);
    }

    // A condition only picks the branch, and is not differentiated.
    private Expr Choice(Versions condition, Versions then, Versions otherwise) =>
        builder.Make(Op.If, condition.Factor, then.PerHead, otherwise.PerHead);

    /// <summary>Four ways to write one node. All are null for an operand that a node does not have.</summary>
    /// <param name="PerHead">The result: what will be differentiated.</param>
    /// <param name="Factor">With the infected and all divisors held: for use as a factor of another's PerHead.</param>
    /// <param name="Held">With every compartment held: for use as a divisor.</param>
    /// <param name="Uninfected">With 0 for the infected: only to tell whether it <see cref="Vanishes"/>.</param>
    private readonly record struct Versions(Expr PerHead, Expr Factor, Expr Held, Expr Uninfected)
    {
        /// <summary>Whether it is 0 when nobody is infected, as beta * I is, without being the constant 0.</summary>
        public bool Vanishes => Uninfected is { IsZero: true } && PerHead is { IsZero: false };
    }
}
