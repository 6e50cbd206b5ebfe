using SirService.Core.Analysis;
using SirService.Core.Problems;

namespace SirService.Core;

/// <summary>What the model's equations say about it. What does not exist is null.</summary>
public sealed record AnalysisReply
{
    /// <summary>Infections per case with everyone susceptible: the spectral radius of the next-generation matrix.</summary>
    public required double? R0 { get; init; }

    /// <summary>Infections per case at the initial state.</summary>
    public required double? InitialReproductionNumber { get; init; }

    /// <summary>The exponential growth of the infection at the initial state, per unit of time.</summary>
    public required double? GrowthRate { get; init; }

    /// <summary>The units of time in which a growing infection doubles.</summary>
    public required double? DoublingTime { get; init; }

    /// <summary>The units of time in which a shrinking infection halves.</summary>
    public required double? HalvingTime { get; init; }

    /// <summary>The share of the first compartment that must be immune to bring <c>r0</c> to 1, or 0.</summary>
    public required double? HerdImmunityThreshold { get; init; }

    /// <summary>All new infections to come, as a share of the initial population; null where infection never ends or people are born or lose immunity.</summary>
    public required double? FinalSize { get; init; }

    /// <summary>The percent change in <c>r0</c> for each percent change in a parameter.</summary>
    public required Dictionary<string, double?>? Sensitivity { get; init; }

    /// <summary>The states of rest with no negative compartment, at the totals that the model conserves.</summary>
    public required IReadOnlyList<EquilibriumReply> Equilibria { get; init; }

    /// <summary>What is legal but probably not meant, and what the analysis cannot be sure of.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    internal static AnalysisReply From(Problem problem, AnalysisResult analysis, IEnumerable<Warning> aboutRequest) =>
        new()
        {
            R0 = analysis.R0,
            InitialReproductionNumber = analysis.InitialReproductionNumber,
            GrowthRate = analysis.GrowthRate,
            DoublingTime = analysis.DoublingTime,
            HalvingTime = analysis.HalvingTime,
            HerdImmunityThreshold = analysis.HerdImmunityThreshold,
            FinalSize = analysis.FinalSize,
            Sensitivity = analysis
                .Sensitivity?.Index()
                .ToDictionary(each => problem.Model.Parameters[each.Index], each => (double?)each.Item),
            Equilibria = analysis.Equilibria.ConvertAll(equilibrium => EquilibriumReply.From(problem, equilibrium)),
            Warnings = [.. aboutRequest, .. analysis.Warnings],
        };
}

/// <summary>A state of rest.</summary>
public sealed record EquilibriumReply
{
    /// <summary>Whether anyone is infected there; <c>other</c> in a model without infected compartments.</summary>
    public required EquilibriumKind Kind { get; init; }

    /// <summary>People in each compartment, over all groups.</summary>
    public required Dictionary<string, double> State { get; init; }

    /// <summary>People in each compartment of each group; null without groups.</summary>
    public required Dictionary<string, Dictionary<string, double>>? Groups { get; init; }

    /// <summary>The Jacobian's eigenvalues, largest real part first, without the zero of each conserved total.</summary>
    public required IReadOnlyList<EigenvalueReply> Eigenvalues { get; init; }

    /// <summary>Whether small disturbances fade, grow, or do neither. Null, with a warning, where there are no eigenvalues.</summary>
    public required Stability? Stability { get; init; }

    /// <summary>The shape of the paths near it.</summary>
    public required EquilibriumType? Type { get; init; }

    /// <summary>The units of time that one oscillation around it takes; null where there is none.</summary>
    public required double? Period { get; init; }

    /// <summary>Infections per case at a disease-free equilibrium, so that vaccination shows.</summary>
    public required double? ReproductionNumber { get; init; }

    internal static EquilibriumReply From(Problem problem, Equilibrium equilibrium)
    {
        Dictionary<string, double> Sum(int firstGroup, int groups) =>
            problem
                .Model.Compartments.Index()
                .ToDictionary(
                    each => each.Item,
                    each => equilibrium.State.Skip((each.Index * problem.Groups) + firstGroup).Take(groups).Sum()
                );

        return new()
        {
            Kind = equilibrium.Kind,
            State = Sum(0, problem.Groups),
            Groups = problem.Grouping?.Names.Index().ToDictionary(group => group.Item, group => Sum(group.Index, 1)),
            Eigenvalues = Array.ConvertAll(equilibrium.Behaviour?.Eigenvalues ?? [], value => new EigenvalueReply(
                value.Real,
                value.Imaginary
            )),
            Stability = equilibrium.Behaviour?.Stability,
            Type = equilibrium.Behaviour?.Type,
            Period = equilibrium.Behaviour?.Period,
            ReproductionNumber = equilibrium.ReproductionNumber,
        };
    }
}

/// <summary>An eigenvalue.</summary>
/// <param name="Real">The rate of growth, per unit of time.</param>
/// <param name="Imaginary">The angular frequency, in radians per unit of time.</param>
public sealed record EigenvalueReply(double Real, double Imaginary);
