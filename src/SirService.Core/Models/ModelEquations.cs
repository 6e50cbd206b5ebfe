using SirService.Core.Expressions;
using SirService.Core.Numerics;

namespace SirService.Core.Models;

/// <summary>A flow between two compartments; -1 stands for the world outside.</summary>
internal sealed record Flow(string Name, int From, int To, Expr Rate, bool IsInfection);

/// <summary>The structure of a model, without values. It is immutable, and shared by every request that uses it.</summary>
internal sealed class ModelEquations
{
    private readonly Lazy<Fingerprint> fingerprint;
    private readonly Lazy<bool[]> restsWithoutInfection;
    private readonly Lazy<bool> hasSeveralHosts;
    private ModelForm? mixed,
        grouped;

    public ModelEquations() =>
        (fingerprint, restsWithoutInfection, hasSeveralHosts) = (
            new(TakeFingerprint),
            new(FindResting),
            new(FindSeveralHosts)
        );

    public required string[] Compartments { get; init; }

    public required string[] Parameters { get; init; }

    public required int[] Infected { get; init; }

    /// <summary>False where the model was given as equations.</summary>
    public required bool HasFlows { get; init; }

    /// <summary>The declared flows, or those read from the terms of an epidemic model's equations.</summary>
    public required Flow[] Flows { get; init; }

    public required Expr[] Derivatives { get; init; }

    /// <summary>The derived values, N among them unless that is a compartment or a parameter.</summary>
    public required string[] Derived { get; init; }

    /// <summary>What every name in an expression stands for.</summary>
    public required IReadOnlyDictionary<string, Expr> Scope { get; init; }

    public required Expr[] FullySusceptible { get; init; }

    public required bool DeclaresFullySusceptible { get; init; }

    /// <summary>The first compartment or, where that is infected, the first that infection drains; -1 where the susceptible are only implied.</summary>
    public required int Susceptible { get; init; }

    public bool IsEpidemic => Infected.Length > 0;

    public bool DependsOnTime => Array.Exists(Derivatives, derivative => derivative.UsesTime);

    public bool UsesContact => Array.Exists(Derivatives, derivative => derivative.Uses.HasFlag(Uses.Contact));

    public string[] FlowNames => field ??= HasFlows ? Array.ConvertAll(Flows, flow => flow.Name) : [];

    /// <summary>The compartments in which a vanishingly small value still decides the future.</summary>
    public int[] AbleToRegrow
    {
        get => field ??= IsEpidemic ? Infected : SignAnalysis.AbleToRegrow(this);
        private init;
    }

    /// <summary>Whether infections strike populations that no flow joins, such as people and mosquitoes.</summary>
    public bool HasSeveralHosts => hasSeveralHosts.Value;

    /// <summary>Whether nobody is infected unless somebody already is.</summary>
    public bool HasNoImports => IsEpidemic && Array.TrueForAll(Infected, i => restsWithoutInfection.Value[i]);

    /// <summary>Whether nothing at all changes while nobody is infected, as in the closed SIR model.</summary>
    public bool RestsWithoutInfection => IsEpidemic && !restsWithoutInfection.Value.AsSpan().Contains(false);

    public Fingerprint Fingerprint => fingerprint.Value;

    public ModelForm Form(bool isGrouped) => isGrouped ? grouped ??= new(this, true) : mixed ??= new(this, false);

    /// <summary>A model that starts with this one's compartments and parameters. Unless it is the same epidemic, it is plain equations with some rates to count.</summary>
    public ModelEquations Extended(
        string[] compartments,
        string[] parameters,
        Expr[] derivatives,
        Flow[] flows,
        bool isSameEpidemic
    ) =>
        new()
        {
            Compartments = compartments,
            Parameters = parameters,
            Infected = isSameEpidemic ? Infected : [],
            HasFlows = isSameEpidemic && HasFlows,
            Flows = flows,
            Derivatives = derivatives,
            Derived = Derived,
            Scope = Scope,
            FullySusceptible = FullySusceptible,
            DeclaresFullySusceptible = DeclaresFullySusceptible,
            Susceptible = Susceptible,
            AbleToRegrow = AbleToRegrow,
        };

    private bool FindSeveralHosts()
    {
        HashSet<(int, int)> joined = [.. Flows.Select(flow => (flow.From, flow.To))];
        int[] struck = [.. Flows.Where(flow => HasFlows && flow.IsInfection).Select(flow => flow.To)];
        bool[] reached = Graph.Reach(Compartments.Length, struck.Take(1), (a, b) =>
            joined.Contains((a, b)) || joined.Contains((b, a))
        );
        return Array.Exists(struck, compartment => !reached[compartment]);
    }

    private bool[] FindResting() =>
        Array.ConvertAll(
            new ExprBuilder().Rewrite(Derivatives, (node, rebuilt) =>
                node.Op == Op.State && Infected.Contains(node.Index) ? Expr.Zero : rebuilt
            ),
            derivative => derivative.IsZero
        );

    private Fingerprint TakeFingerprint() =>
        new FingerprintBuilder()
            .Add(Compartments)
            .Add(Parameters)
            .Add(Infected)
            .Add(Derived)
            .Write(HasFlows)
            .Write(DeclaresFullySusceptible)
            .Add(Flows, (to, flow) => to.Add(flow.Name).Add(flow.From).Add(flow.To))
            .Add(
                new Tape([
                    .. Derivatives,
                    .. Flows.Select(flow => flow.Rate),
                    .. Derived.Select(name => Scope[name]),
                    .. FullySusceptible,
                ])
            )
            .Build();
}
