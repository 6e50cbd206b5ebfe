using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>
/// Rewrites each rate as infected people times a rate per head that differentiation leaves alone, because that part
/// reads the held copy of the state. So I / (1 + I), I * exp(-I) and min(I, 20) are all taken per infected person, and
/// a reproduction number is 1 wherever the infection is steady. Where nobody is infected, it changes no derivative.
/// </summary>
internal static class PerHeadRates
{
    public static Expr[] Of(ModelForm form, ExprBuilder builder)
    {
        var model = form.Equations;
        return
        [
            .. new Tape([.. model.Flows.Select(flow => flow.Rate)])
                .Fold<Forms>(
                    (node, a, b, c) =>
                    {
                        if (node.Op == Op.State)
                        {
                            Expr free = builder.Leaf(Op.State, node.Index),
                                held = builder.Leaf(Op.Input, form.FirstHeld + node.Index);
                            return model.Infected.Contains(node.Index)
                                ? new(free, held, held, Expr.Zero)
                                : new(free, free, held, free);
                        }

                        bool divides = node.Op is Op.Divide or Op.Share;
                        return new(
                            Free(node, a, b, c, builder)
                                ?? builder.Like(node, a.Free, divides ? b.Held : b.Free, c.Free),
                            builder.Like(node, a.Frozen, divides ? b.Held : b.Frozen, c.Frozen),
                            builder.Like(node, a.Held, b.Held, c.Held),
                            node.Op == Op.Power && a.Vanishes
                                ? Expr.Zero
                                : builder.Like(node, a.Uninfected, b.Uninfected, c.Uninfected)
                        );
                    }
                )
                .Select(forms => forms.Free),
        ];
    }

    private static Expr? Free(Expr node, Forms a, Forms b, Forms c, ExprBuilder x) =>
        node.Op switch
        {
            // Of two infected factors the contact is the one that is held, as in reinfection at E * contact(I).
            Op.Multiply when a.Vanishes && !(b.Vanishes && node.A!.Uses.HasFlag(Uses.Contact)) => x.Multiply(
                a.Free,
                b.Frozen
            ),
            Op.Multiply when b.Vanishes => x.Multiply(a.Frozen, b.Free),
            Op.Power or Op.Sqrt when a.Vanishes => x.Multiply(
                a.Free,
                x.Make(Op.Power, a.Frozen, x.Subtract(b.Frozen ?? x.Constant(0.5), Expr.One))
            ),
            Op.Min when a.Vanishes != b.Vanishes => Capped(a.Vanishes ? a : b, a.Vanishes ? b : a, x),
            Op.If => x.Make(Op.If, a.Frozen, b.Free, c.Free),
            _ => null,
        };

    private static Expr Capped(Forms rate, Forms cap, ExprBuilder x) =>
        x.Multiply(
            rate.Free,
            x.Make(
                Op.If,
                x.Make(Op.Greater, cap.Frozen, rate.Frozen),
                Expr.One,
                x.Make(Op.Share, cap.Frozen, rate.Frozen)
            )
        );

    /// <param name="Free">What is differentiated.</param>
    /// <param name="Frozen">With the infected and all divisors held.</param>
    /// <param name="Held">With everything held.</param>
    /// <param name="Uninfected">With nobody infected.</param>
    private readonly record struct Forms(Expr Free, Expr Frozen, Expr Held, Expr Uninfected)
    {
        public bool Vanishes => Uninfected is { IsZero: true } && Free is { IsZero: false };
    }
}
