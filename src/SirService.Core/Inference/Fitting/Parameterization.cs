using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;

namespace SirService.Core.Inference.Fitting;

/// <summary>Turns a point of the search into a member of the problem with its phases. For one thread.</summary>
internal sealed class Parameterization
{
    private readonly FitProblem fit;
    private readonly Overlay overlay;
    private readonly int[] parameters;
    private readonly Lazy<R0Solver> solver;

    public Parameterization(FitProblem fit)
    {
        (this.fit, Problem) = (fit, ExtendedModels.WithPhases(fit.Problem, fit.ChangeTimes));
        parameters =
        [
            .. Enumerable.Range(0, fit.Unknowns.Length).Where(j => fit.Unknowns[j].Kind == UnknownKind.Parameter),
        ];
        overlay = new Overlay(Array.ConvertAll(parameters, j => fit.Unknowns[j].Spelling), fit.HeldR0);
        solver = new(() => new R0Solver(Problem), LazyThreadSafetyMode.None);
        Transmission = Array.IndexOf(Problem.Model.Parameters, ParameterTable.TransmissionRate);
    }

    public Problem Problem { get; }

    public int Transmission { get; }

    public R0Solver Solver => solver.Value;

    /// <summary>The parameters that change with an unknown; null where it changes nothing in the model.</summary>
    public int[]? Moved(int unknown)
    {
        var (spelling, kind) = (fit.Unknowns[unknown].Spelling, fit.Unknowns[unknown].Kind);
        int[] calibrated =
            fit.HeldR0 is not null || Array.Exists(overlay.Spellings, each => each.Kind == SpellingKind.R0)
                ? [Transmission]
                : [];
        return kind switch
        {
            UnknownKind.Parameter => [.. calibrated.Union([spelling.Index])],
            UnknownKind.Initial => calibrated,
            UnknownKind.PhaseFactor => [FactorOf(spelling.Index)],
            _ => null,
        };
    }

    public double ReportingRate(double[] point) =>
        Array.FindIndex(fit.Unknowns, each => each.Kind == UnknownKind.ReportingRate) is >= 0 and var j
            ? fit.Unknowns[j].ToValue(point[j])
            : fit.ReportingRate;

    /// <summary>Null where the point asks for an R0 that cannot be met, or for more people than there are.</summary>
    public Member? MemberAt(double[] point)
    {
        var (member, groups) = (Problem.Values, Problem.Groups);
        for (int j = 0; j < point.Length; j++)
        {
            var unknown = fit.Unknowns[j];
            if (unknown.Kind == UnknownKind.Initial)
                member = WithInitial(member, unknown.Spelling.Index, unknown.ToValue(point[j]));
            if (unknown.Kind != UnknownKind.PhaseFactor)
                continue;
            member = member with { Parameters = [.. member.Parameters] };
            member.Parameters.AsSpan(FactorOf(unknown.Spelling.Index) * groups, groups).Fill(unknown.ToValue(point[j]));
        }

        if (Problem.Model.HasFlows && member.Initial.Min() < 0)
            return null;
        return overlay.Apply(
            member,
            Array.ConvertAll(parameters, j => fit.Unknowns[j].ToValue(point[j])),
            groups,
            solver
        );
    }

    /// <summary>The factor on the transmission rate in a phase; the first has 1.</summary>
    public double Factor(double[] point, int phase) =>
        phase == 0 ? 1 : Math.Exp(point[point.Length - fit.ChangeTimes.Length + phase - 1]);

    /// <summary>NaN where there is none.</summary>
    public double R0(double[] point, int phase = 0)
    {
        if (!Problem.Model.IsEpidemic || MemberAt(point) is not { } member)
            return double.NaN;
        if (phase > 0)
            member.Parameters.AsSpan((FactorOf(phase - 1) + 1) * Problem.Groups, Problem.Groups).Fill(1);
        return Solver.R0(member);
    }

    private int FactorOf(int change) => fit.Problem.Model.Parameters.Length + (2 * change);

    // Groups keep their shares of the compartment, or take shares by size where it was empty.
    private Member WithInitial(Member member, int compartment, double total)
    {
        double[] initial = [.. member.Initial],
            shares = initial[(compartment * Problem.Groups)..((compartment + 1) * Problem.Groups)];
        if (shares.Sum() == 0 || shares.Length == 1)
            shares = Problem.Grouping?.Sizes ?? [1];
        for (int g = 0; g < shares.Length; g++)
        {
            int at = (compartment * shares.Length) + g;
            initial[at] = total * shares[g] / shares.Sum();
            if (fit.KeepsPopulation && compartment > 0)
                initial[g] -= initial[at] - member.Initial[at];
        }

        return member with
        {
            Initial = initial,
        };
    }
}
