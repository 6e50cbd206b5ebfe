using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>
/// A model's kernels, for one well-mixed population or for any number of groups; each is compiled on first use.
/// Their inputs are laid out as: parameters, one mode a switch, a held copy of the state, contact terms.
/// </summary>
internal sealed class ModelForm
{
    /// <summary>The mode of a switch that follows its condition instead of being locked at 0 or 1.</summary>
    public const double Live = -1;

    private const int KernelsKept = 16;

    private readonly BoundedCache<Fingerprint, object> kept = new(KernelsKept);

    public ModelForm(ModelEquations equations, bool isGrouped)
    {
        (Equations, IsGrouped) = (equations, isGrouped);
        var tape = new Tape([.. equations.Derivatives, .. equations.Flows.Select(flow => flow.Rate)]);
        var switches = tape
            .Nodes.Where(node => node.IsInequality && (node.UsesTime || node.UsesState))
            .ToLookup(node => node.UsesState);
        (TimeSwitches, StateSwitches) = ([.. switches[false]], [.. switches[true]]);
        IsSmooth = !tape.Nodes.Any(node =>
            (node.UsesTime || node.UsesState)
            && node.Op is Op.Abs or Op.Min or Op.Max or Op.If or Op.Greater or Op.GreaterOrEqual
        );
        RatesDrift = tape.Fold<bool>(
                (node, a, b, c) => node.Op == Op.Time || (!(node.IsInequality && !node.UsesState) && (a || b || c))
            )
            .Contains(true);
        Forcing = new TimeForcing(tape, TimeSwitches);
    }

    public ModelEquations Equations { get; }

    public bool IsGrouped { get; }

    /// <summary>The inequalities in rates that depend on time and not on the state; their modes come first.</summary>
    public Expr[] TimeSwitches { get; }

    public Expr[] StateSwitches { get; }

    public bool IsSmooth { get; }

    /// <summary>Whether rates change with time other than at their switches.</summary>
    public bool RatesDrift { get; }

    /// <summary>The compartments that flows draw from, or that rates read other than by dividing by N.</summary>
    public int[] Influential =>
        field ??= [
            .. new Tape(
                new ExprBuilder().Rewrite([.. Equations.Flows.Select(flow => flow.Rate)], (original, node) =>
                    original.B == Equations.Scope["N"] && node.Op is Op.Divide or Op.Share ? node.A! : node
                )
            )
                .Nodes.Where(node => node.Op == Op.State)
                .Select(node => node.Index)
                .Union(Equations.Flows.Select(flow => flow.From).Where(from => from >= 0)),
        ];

    public Tape DerivativeTape => field ??= new(Equations.Derivatives);

    public TimeForcing Forcing { get; }

    public int FirstMode => Equations.Parameters.Length;

    public int FirstHeld => FirstMode + TimeSwitches.Length + StateSwitches.Length;

    public int FirstContact => FirstHeld + Equations.Compartments.Length;

    /// <summary>The derivatives, then the rate of new infections in an epidemic model.</summary>
    public Dynamics Dynamics => field ??= new(this, []);

    public GroupKernel Rates => field ??= Compile([.. Equations.Flows.Select(flow => flow.Rate)], new ExprBuilder());

    /// <summary>The left side minus the right side of each state switch.</summary>
    public GroupKernel SwitchMargins => field ??= CompileMargins();

    public GroupKernel FullySusceptible => field ??= Compile(Equations.FullySusceptible, new ExprBuilder());

    /// <summary>Each derivative with its terms added instead of netted: the scale against which it counts as zero.</summary>
    public GroupKernel Turnover => field ??= CompileTurnover();

    public Transmission Transmission => field ??= new(this);

    /// <summary>As <see cref="Dynamics"/>, followed by the rates of these flows.</summary>
    public Dynamics Counting(int[] flows) =>
        flows.Length == 0
            ? Dynamics
            : Keep(new FingerprintBuilder().Add("flows").Add(flows).Build(), () => new Dynamics(this, flows));

    public Gauge Measuring(Expr[] expressions) =>
        Keep(new FingerprintBuilder().Add("gauge").Add(new Tape(expressions)).Build(), () =>
            new Gauge(this, expressions)
        );

    /// <summary>Anything else compiled from this model that is worth keeping with it.</summary>
    public T Keep<T>(Fingerprint key, Func<T> compile)
        where T : class => (T)(kept.TryGet(key, out object? known) ? known : kept.Add(key, compile()));

    public GroupKernel Compile(Expr[] expressions, ExprBuilder builder)
    {
        var (lowered, shares) = LowerContacts(expressions, builder);
        return new GroupKernel(lowered, shares, FirstContact);
    }

    /// <summary>Without groups a contact term is its share. With groups it is an input, mixed from the shares of all groups.</summary>
    public (Expr[] Lowered, Expr[] Shares) LowerContacts(Expr[] expressions, ExprBuilder builder)
    {
        List<Expr> shares = [];
        var lowered = builder.Rewrite(expressions, (_, node) =>
        {
            if (node.Op != Op.Contact)
                return node;
            if (!IsGrouped)
                return node.A!;
            if (!shares.Contains(node.A!))
                shares.Add(node.A!);
            return builder.Leaf(Op.Input, FirstContact + shares.IndexOf(node.A!));
        });
        return (lowered, [.. shares]);
    }

    /// <summary>Makes each switch obey its mode, so that a solver sees smooth rates for the length of a step.</summary>
    public Expr[] WithModes(Expr[] expressions, ExprBuilder builder)
    {
        var slots = TimeSwitches
            .Concat(StateSwitches)
            .Index()
            .ToDictionary(item => item.Item, item => FirstMode + item.Index);
        return builder.Rewrite(expressions, (original, node) =>
        {
            if (!slots.TryGetValue(original, out int slot))
                return node;
            var mode = builder.Leaf(Op.Input, slot);
            return builder.Make(Op.If, builder.Make(Op.GreaterOrEqual, mode, Expr.Zero), mode, node);
        });
    }

    private GroupKernel CompileMargins()
    {
        var builder = new ExprBuilder();
        return Compile(
            WithModes([.. StateSwitches.Select(node => builder.Subtract(node.A!, node.B!))], builder),
            builder
        );
    }

    private GroupKernel CompileTurnover()
    {
        var builder = new ExprBuilder();
        return Compile(
            DerivativeTape.Fold<Expr>(
                (node, a, b, _) =>
                    node.Op switch
                    {
                        Op.Add or Op.Subtract => builder.Add(a!, b!),
                        Op.Multiply => builder.Multiply(a!, b!),
                        Op.Negate => a!,
                        Op.Divide => builder.Divide(a!, builder.Make(Op.Abs, node.B!)),
                        _ => builder.Make(Op.Abs, node),
                    }
            ),
            builder
        );
    }
}
