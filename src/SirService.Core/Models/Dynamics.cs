using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>What a solver integrates: the compartments, then counters of new infections and of chosen flows.</summary>
internal sealed class Dynamics
{
    private readonly ModelForm form;

    public Dynamics(ModelForm form, int[] countedFlows)
    {
        this.form = form;
        var (model, builder) = (form.Equations, new ExprBuilder());
        Expr[] incidence = model.IsEpidemic
            ? [builder.Sum(model.Flows.Where(flow => flow.IsInfection).Select(flow => flow.Rate))]
            : [];
        Rates = form.WithModes(
            [.. model.Derivatives, .. incidence, .. countedFlows.Select(flow => model.Flows[flow].Rate)],
            builder
        );
        if (model.HasFlows)
            Rates = builder.Rewrite(Rates, (_, node) => PastEmpty(node, builder));
        Kernel = form.Compile(Rates, builder);
    }

    public Expr[] Rates { get; }

    public int Variables => Rates.Length;

    public GroupKernel Kernel { get; }

    /// <summary>The derivatives of every rate by every compartment.</summary>
    public Linearization Jacobian =>
        field ??= new(form, Rates, Op.State, [.. Enumerable.Range(0, form.Equations.Compartments.Length)]);

    public Linearization ByTime => field ??= new(form, Rates, Op.Time, [0]);

    // A stage may overshoot an empty compartment, and its root there is 0 and not an error.
    private static Expr PastEmpty(Expr node, ExprBuilder builder) =>
        node.Op is Op.Sqrt or Op.Power
        && (node.A!.Op is Op.Divide or Op.Share ? node.A.A! : node.A) is { Op: Op.State } people
            ? builder.Make(
                Op.If,
                builder.Make(
                    Op.Or,
                    builder.Make(Op.GreaterOrEqual, people, Expr.Zero),
                    builder.Make(Op.Equal, node, node)
                ),
                node,
                Expr.Zero
            )
            : node;
}
