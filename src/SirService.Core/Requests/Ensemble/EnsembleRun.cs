using SirService.Core.Ensembles;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Requests.Compare;

namespace SirService.Core.Requests.Ensemble;

/// <summary>Runs the baseline and each scenario on one set of draws.</summary>
internal sealed class EnsembleRun(EnsembleCalculation work, Workers workers, Budget budget)
{
    // An infection that ends under this attack rate counts as having died out before it became an epidemic.
    private const double MinorOutbreak = 0.1;

    private readonly Problem baseline = work.Baseline.Problem;
    private readonly EnsemblePlan plan = work.Plan;

    // By uncertain parameter, then by member.
    private readonly double[][] draws = LatinHypercube.Draw(
        work.Uncertain,
        work.Plan.Share,
        work.Seed,
        workers,
        budget
    );

    /// <summary>The baseline first. Each is run when it is asked for.</summary>
    public IEnumerable<Arm> Arms()
    {
        var members = RunMembers(baseline, BaselineMember);
        double[][] baselineOutcomes = members.Summaries.Outcomes;
        yield return Reduce(baseline, members, baselineOutcomes: []);

        foreach (var scenario in work.Scenarios)
            yield return scenario.NameInFailures(() => RunScenario(scenario, baselineOutcomes));
    }

    // Infections averted are the baseline's less the scenario's, and peaks the other way round.
    private static double[] Difference(int outcome, double[] own, double[] ofBaseline) =>
        outcome == OutcomeRows.Infections ? Subtract(ofBaseline, own) : Subtract(own, ofBaseline);

    private static double[] Subtract(double[] values, double[] less) => [.. values.Zip(less, (a, b) => a - b)];

    private Arm RunScenario(Scenario scenario, double[][] baselineOutcomes)
    {
        var problem = scenario.Plan.Problem;
        var members = RunMembers(problem, (index, solver) => ScenarioMember(scenario, index, solver));
        return Reduce(problem, members, baselineOutcomes);
    }

    private EnsembleMembers RunMembers(Problem problem, MemberSource source)
    {
        var solver = problem.Solver with { Seed = work.Seed };
        return new EnsembleMembers(problem with { Solver = solver }, plan, source, workers, budget);
    }

    private Member? BaselineMember(int index, Lazy<R0Solver> solver) =>
        work.Overlay.Apply(baseline.Values, DrawnFor(index), baseline.Groups, solver);

    private Member? ScenarioMember(Scenario scenario, int index, Lazy<R0Solver> solver)
    {
        if (BaselineMember(index, solver) is not { } drawn)
            return null;

        return scenario.Overlay.Apply(drawn, scenario.Values, baseline.Groups, solver);
    }

    private double[] DrawnFor(int member)
    {
        double[] values = new double[draws.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = draws[i][member];
        return values;
    }

    /// <summary>Takes the means, quantiles and correlations over the members, a row at a time.</summary>
    /// <param name="problem">The one that was run.</param>
    /// <param name="members">Its runs.</param>
    /// <param name="baselineOutcomes">What a scenario's differences are taken from; none for the baseline.</param>
    private Arm Reduce(Problem problem, EnsembleMembers members, double[][] baselineOutcomes)
    {
        int[] ran = [.. Enumerable.Range(0, plan.Members).Where(member => members.Batch.Failures[member] is null)];
        var correlation = draws.Length > 0 && ran.Length > 0 ? new PartialRankCorrelation(draws, ran) : null;

        double[][] outcomes = members.Summaries.Outcomes;
        double[][] correlations = new double[outcomes.Length][];
        var quantiles = new QuantileTable(outcomes.Length + baselineOutcomes.Length, plan.Levels.Length);
        double[] means = new double[quantiles.Rows];

        double[] DifferenceIn(int outcome) => Difference(outcome, outcomes[outcome], baselineOutcomes[outcome]);

        void ReduceRow(int row)
        {
            budget.Check();
            bool isOutcome = row < outcomes.Length;
            double[] byMember = isOutcome ? outcomes[row] : DifferenceIn(row - outcomes.Length);
            if (isOutcome)
                correlations[row] = correlation?.With(byMember) ?? Summaries.Empty(draws.Length);

            double[] sample = Array.FindAll(byMember, double.IsFinite);
            means[row] = sample.Length == 0 ? double.NaN : sample.Average();
            quantiles.Counts[row] = new QuantileSelector(plan.Levels).Select(sample, quantiles.Row(row));
        }

        workers.For(quantiles.Rows, ReduceRow);

        var tally = members.Batch.Tally(DrawnFor);
        int diedOut = problem.Solver.IsRandom ? CountDiedOut(members.Summaries, ran) : 0;
        var figures = new Figures(tally, members.Exceeding, diedOut, means, quantiles.Counts, correlations);
        return new(figures, quantiles, members.Bands);
    }

    private int CountDiedOut(Summaries summaries, int[] ran)
    {
        double minor = MinorOutbreak * baseline.Values.Population;
        bool HasEnded(int member) => baseline.Model.Infected.All(infected => summaries.Finals[infected][member] == 0);

        return ran.Count(member => summaries.Infections[member] < minor && HasEnded(member));
    }
}
