using SirService.Core.Ensembles;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Reproduction;

namespace SirService.Core.Requests.Ensemble;

/// <summary>The numbers of the baseline or of one scenario.</summary>
/// <param name="Figures">Its counts, means and correlations.</param>
/// <param name="Outcomes">A row for each of the means.</param>
/// <param name="Bands">A row for each point of each series.</param>
internal sealed record Arm(Figures Figures, QuantileTable Outcomes, QuantileTable Bands);

/// <summary>Runs the baseline and each scenario on one set of draws.</summary>
internal sealed class EnsembleRun(EnsembleCalculation work, Workers workers, Budget budget)
{
    private const double MinorOutbreak = 0.1;

    private readonly double[][] draws = Uncertainty.Draw(work.Uncertain, work.Plan.Share, work.Seed, workers, budget);

    /// <summary>The baseline first. Each is run when it is asked for.</summary>
    public IEnumerable<Arm> Arms()
    {
        var (baseline, summaries) = Run(work.Baseline.Problem, Member, null);
        yield return baseline;
        foreach (var scenario in work.Scenarios)
        {
            var problem = scenario.Plan.Problem;
            yield return scenario
                .Naming(() =>
                    Run(
                        problem,
                        (index, solver) =>
                            Member(index, solver) is { } drawn
                                ? scenario.Overlay.Apply(drawn, scenario.Values, problem.Groups, solver)
                                : null,
                        summaries
                    )
                )
                .Arm;
        }
    }

    // Infections averted are the baseline's less the scenario's, and peaks the other way round.
    private static double[] Difference(int outcome, double[] own, double[] baseline) =>
        [.. own.Zip(baseline, (after, before) => outcome == 0 ? before - after : after - before)];

    private double[] Drawn(int member)
    {
        double[] values = new double[draws.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = draws[i][member];
        return values;
    }

    private Member? Member(int index, Lazy<R0Solver> solver) =>
        work.Overlay.Apply(work.Baseline.Problem.Values, Drawn(index), work.Baseline.Problem.Groups, solver);

    private (Arm Arm, Summaries Summaries) Run(Problem problem, MemberSource source, Summaries? baseline)
    {
        var plan = work.Plan;
        var ensemble = new Core.Ensembles.Ensemble(
            problem with
            {
                Solver = problem.Solver with { Seed = work.Seed },
            },
            plan,
            source,
            workers,
            budget
        );
        var summaries = ensemble.Summaries;
        int[] ran = [.. Enumerable.Range(0, plan.Members).Where(member => ensemble.Batch.Failures[member] is null)];
        var correlation = draws.Length == 0 || ran.Length == 0 ? null : new PartialRankCorrelation(draws, ran);

        double[][] own = summaries.Outcomes,
            before = baseline?.Outcomes ?? [],
            correlations = new double[own.Length][];
        var outcomes = new QuantileTable(own.Length + before.Length, plan.Levels.Length);
        double[] means = workers.Map(outcomes.Rows, row =>
        {
            budget.Check();
            if (row < own.Length)
                correlations[row] = correlation?.With(own[row]) ?? Summaries.Empty(draws.Length);
            double[] sample = Array.FindAll(
                row < own.Length
                    ? own[row]
                    : Difference(row - own.Length, own[row - own.Length], before[row - own.Length]),
                double.IsFinite
            );
            double mean = sample.Length == 0 ? double.NaN : sample.Average();
            outcomes.Counts[row] = new QuantileSelector(plan.Levels).Select(sample, outcomes.Row(row));
            return mean;
        });

        double minor = MinorOutbreak * work.Baseline.Problem.Values.Population;
        bool DiedOut(int member) =>
            summaries.Infections[member] < minor && problem.Model.Infected.All(i => summaries.Finals[i][member] == 0);
        var figures = new Figures(
            ensemble.Batch.Tally(Drawn),
            ensemble.Exceeding,
            problem.Solver.IsRandom ? ran.Count(DiedOut) : 0,
            means,
            outcomes.Counts,
            correlations
        );
        return (new(figures, outcomes, ensemble.Bands), summaries);
    }
}
