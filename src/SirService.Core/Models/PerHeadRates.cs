using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>
/// Rewrites each rate as infected people times a rate per head that differentiation leaves alone, because that part
/// reads the held copy of the state. So I / (1 + I), I * exp(-I) and min(I, 20) are all taken per infected person, and
/// a reproduction number is 1 wherever the infection is steady. Where nobody is infected, it changes no derivative.
/// </summary>
internal sealed class PerHeadRates(ModelForm form, ExprBuilder builder)
{
    /// <summary>One for each flow.</summary>
    public Expr[] OfFlows()
    {
        var rates = new Tape(form.Equations.FlowRates).Fold<Readings>(Read);
        return Array.ConvertAll(rates, rate => rate.PerHead);
    }

    private Readings Read(Expr node, Readings a, Readings b, Readings c)
    {
        if (node.Op == Op.State)
            return ReadCompartment(node.Index);

        bool divides = node.Op is Op.Divide or Op.Share;
        bool isVanishingPower = node.Op == Op.Power && a.Vanishes;
        return new Readings(
            PerHead: Linearize(node, a, b, c) ?? builder.Like(node, a.PerHead, divides ? b.Held : b.PerHead, c.PerHead),
            Factor: builder.Like(node, a.Factor, divides ? b.Held : b.Factor, c.Factor),
            Held: builder.Like(node, a.Held, b.Held, c.Held),
            Uninfected: isVanishingPower ? Expr.Zero : builder.Like(node, a.Uninfected, b.Uninfected, c.Uninfected)
        );
    }

    private Readings ReadCompartment(int compartment)
    {
        var live = builder.Leaf(Op.State, compartment);
        var held = builder.Leaf(Op.Input, form.FirstHeld + compartment);
        return form.Equations.Infected.Contains(compartment)
            ? new Readings(PerHead: live, Factor: held, Held: held, Uninfected: Expr.Zero)
            : new Readings(PerHead: live, Factor: live, Held: held, Uninfected: live);
    }

    // Null where the operation needs no rule of its own.
    private Expr? Linearize(Expr node, Readings a, Readings b, Readings c) =>
        node.Op switch
        {
            Op.Multiply when a.Vanishes || b.Vanishes => Product(node, a, b),
            Op.Power when a.Vanishes => Power(a, b.Factor),
            Op.Sqrt when a.Vanishes => Power(a, builder.Constant(0.5)),
            Op.Min when a.Vanishes && !b.Vanishes => Capped(rate: a, cap: b),
            Op.Min when b.Vanishes && !a.Vanishes => Capped(rate: b, cap: a),
            Op.If => builder.Make(Op.If, a.Factor, b.PerHead, c.PerHead),
            _ => null,
        };

    // Of two infected factors the contact is the one that is held, as in reinfection at E * contact(I).
    private Expr Product(Expr product, Readings left, Readings right)
    {
        bool isLeftContact = product.A!.Uses.HasFlag(Uses.Contact);
        bool holdsLeft = !left.Vanishes || (right.Vanishes && isLeftContact);
        return holdsLeft ? builder.Multiply(left.Factor, right.PerHead) : builder.Multiply(left.PerHead, right.Factor);
    }

    // I^p is I times I^(p - 1).
    private Expr Power(Readings infected, Expr exponent)
    {
        var perHead = builder.Make(Op.Power, infected.Factor, builder.Subtract(exponent, Expr.One));
        return builder.Multiply(infected.PerHead, perHead);
    }

    // min(rate, cap) is the rate times the share of it that fits under the cap.
    private Expr Capped(Readings rate, Readings cap)
    {
        var isUnderCap = builder.Make(Op.Greater, cap.Factor, rate.Factor);
        var shareThatFits = builder.Make(Op.If, isUnderCap, Expr.One, builder.Make(Op.Share, cap.Factor, rate.Factor));
        return builder.Multiply(rate.PerHead, shareThatFits);
    }

    /// <summary>Four ways to write one node. All are null for an operand that a node does not have.</summary>
    /// <param name="PerHead">What is differentiated.</param>
    /// <param name="Factor">With the infected and all divisors held, to multiply what is differentiated.</param>
    /// <param name="Held">With everything held.</param>
    /// <param name="Uninfected">With nobody infected.</param>
    private readonly record struct Readings(Expr PerHead, Expr Factor, Expr Held, Expr Uninfected)
    {
        /// <summary>Whether it is 0 without infection, though not always.</summary>
        public bool Vanishes => Uninfected is { IsZero: true } && PerHead is { IsZero: false };
    }
}
