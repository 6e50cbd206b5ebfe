using SirService.Core.Analysis.Extinction;
using SirService.Core.Ensembles;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Requests.Compare;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Requests.Ensemble;

/// <summary>Runs the baseline and each scenario on one set of draws.</summary>
internal sealed class EnsembleRun(EnsembleCalculation work, Workers workers, Budget budget)
{
    // These few draws stand for the range of the parameters. Unlike the members, they are the same in each part of a
    // job.
    private const int TypicalDraws = 15;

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

    // Null where no transmission rate gives the R0 that is asked for.
    private delegate Member? MemberOfDraw(Member start, double[] drawn, Lazy<R0Solver> solver);

    /// <summary>The baseline first. Each is run when it is asked for.</summary>
    public IEnumerable<Arm> Arms()
    {
        var members = RunMembers(baseline, plan, BaselineMember);
        double[][] baselineOutcomes = members.Summaries.Outcomes;
        yield return WithExtinctions(Reduce(members, baselineOutcomes: []), baseline, members, BaselineMember);

        foreach (var scenario in work.Scenarios)
            yield return scenario.NameInFailures(() => RunScenario(scenario, baselineOutcomes));
    }

    /// <summary>How each member that runs stands to the thresholds, in a scenario with another problem.</summary>
    public IEnumerable<Passage[]> PassagesIn(Scenario scenario, Problem problem) =>
        RunMembers(problem, plan with { Series = [] }, MemberIn(scenario)).Passages.Ran;

    // Infections averted are the baseline's less the scenario's, and peaks the other way round.
    private static double[] Difference(int outcome, double[] own, double[] ofBaseline) =>
        outcome == OutcomeRows.Infections ? Subtract(ofBaseline, own) : Subtract(own, ofBaseline);

    private static double[] Subtract(double[] values, double[] less) => [.. values.Zip(less, (a, b) => a - b)];

    private static double[] DrawnFor(double[][] byParameter, int member)
    {
        double[] values = new double[byParameter.Length];
        for (int i = 0; i < values.Length; i++)
            values[i] = byParameter[i][member];
        return values;
    }

    private Arm RunScenario(Scenario scenario, double[][] baselineOutcomes)
    {
        var problem = scenario.Plan.Problem;
        var members = RunMembers(problem, plan, MemberIn(scenario));
        return WithExtinctions(Reduce(members, baselineOutcomes), problem, members, MemberIn(scenario));
    }

    private MemberOfDraw MemberIn(Scenario scenario) =>
        (start, drawn, solver) =>
            BaselineMember(start, drawn, solver) is { } member
                ? scenario.Overlay.Apply(member, scenario.Values, baseline.Groups, solver)
                : null;

    private EnsembleMembers RunMembers(Problem problem, EnsemblePlan wanted, MemberOfDraw memberOf)
    {
        Member? MemberAt(int index, Lazy<R0Solver> solver) =>
            memberOf(work.Starts?[index] ?? baseline.Values, DrawnFor(draws, index), solver);

        var seeded = problem with { Solver = problem.Solver with { Seed = work.Seed } };
        return new EnsembleMembers(seeded, wanted, MemberAt, workers, budget);
    }

    private Member? BaselineMember(Member start, double[] drawn, Lazy<R0Solver> solver) =>
        work.Overlay.Apply(start, drawn, baseline.Groups, solver);

    /// <summary>Takes the means, quantiles and correlations over the members, a row at a time.</summary>
    /// <param name="members">The runs of one arm.</param>
    /// <param name="baselineOutcomes">What a scenario's differences are taken from; none for the baseline.</param>
    private Arm Reduce(EnsembleMembers members, double[][] baselineOutcomes)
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

            double[] sample = byMember.Where(double.IsFinite).ToArray();
            means[row] = sample.Length == 0 ? double.NaN : sample.Average();
            quantiles.Counts[row] = new QuantileSelector(plan.Levels).Select(sample, quantiles.Row(row));
        }

        workers.For(quantiles.Rows, ReduceRow);

        var tally = members.Batch.Tally(member => DrawnFor(draws, member));
        var figures = new Figures(tally, members.Passages.Exceeding, DiedOut: 0, means, quantiles.Counts, correlations)
        {
            Passages = plan.Thresholds.Length > 0 ? members.Passages.Quantiles(plan.Levels) : null,
        };
        return new(figures, quantiles, members.Bands);
    }

    private Arm WithExtinctions(Arm arm, Problem problem, EnsembleMembers members, MemberOfDraw memberOf)
    {
        if (!ExtinctionRule.AppliesTo(problem))
            return arm;

        var (line, unended) = work.Request.MajorOutbreak is { } given ? new(given, null) : RuleFor(problem, memberOf);
        int diedOut = CountDiedOut(members.Summaries, line);
        if (unended is not null && diedOut > 0)
        {
            // Without the measures, an epidemic may have far more moves than an exact method could afford.
            var leaping = unended with { Solver = new(SolverMethod.TauLeap) };
            var rerun = RunMembers(leaping, plan with { Series = [], Thresholds = [] }, memberOf);
            diedOut = Math.Min(diedOut, CountDiedOut(rerun.Summaries, line));
        }

        return arm with
        {
            Figures = arm.Figures with { DiedOut = diedOut, MajorOutbreak = line },
        };
    }

    private ExtinctionRule RuleFor(Problem problem, MemberOfDraw memberOf)
    {
        int count = work.Uncertain.Length > 0 ? TypicalDraws : 1;
        double[][] typical = LatinHypercube.Draw(work.Uncertain, Share.Whole(count), seed: 0, workers, budget);
        var solver = new Lazy<R0Solver>(() => new R0Solver(problem));
        var members = Enumerable
            .Range(0, count)
            .Select(index => memberOf(baseline.Values, DrawnFor(typical, index), solver));
        return ExtinctionRule.For(problem, members.OfType<Member>(), budget);
    }

    // A member that failed has NaN throughout, and so is not counted.
    private int CountDiedOut(Summaries summaries, double line)
    {
        bool HasEnded(int member) =>
            baseline.Model.DeclaredInfected.All(infected => summaries.Finals[infected][member] == 0);

        return Enumerable
            .Range(0, plan.Members)
            .Count(member => summaries.Infections[member] < line && HasEnded(member));
    }
}
