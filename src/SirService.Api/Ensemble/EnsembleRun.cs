using SirService.Api.Json;
using SirService.Api.Simulate;
using SirService.Core;
using SirService.Core.Analysis;
using SirService.Core.Ensembles;
using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Simulation;

namespace SirService.Api.Ensemble;

/// <summary>Runs the baseline and each scenario on one set of draws, and puts names to the results.</summary>
internal sealed class EnsembleRun(EnsembleWork work, Workers workers, Budget budget)
{
    private const double MinorOutbreak = 0.1;

    private readonly ModelEquations model = work.Baseline.Problem.Model;
    private readonly double population = work.Baseline.Problem.Values.Population;
    private readonly double[][] draws = Uncertainty.Draw(work.Uncertain, work.Plan.Members, work.Seed, workers, budget);

    public EnsembleReply Reply()
    {
        var (baseline, summaries, warnings) = Run(work.Baseline.Problem, Member);
        List<Warning> all = [.. work.Warnings, .. warnings];
        var scenarios = Array.ConvertAll(work.Scenarios, scenario =>
        {
            var problem = scenario.Plan.Problem;
            var (result, own, ownWarnings) = scenario.Naming(() => Run(problem,
                (index, solver) => Member(index, solver) is { } drawn ? scenario.Overlay.Apply(drawn, scenario.Values, problem.Groups, solver) : null));
            all.AddRange(scenario.Own([.. scenario.Plan.Warnings, .. ownWarnings], [.. work.Warnings, .. warnings]));
            return new EnsembleScenarioReply(scenario.Name, Difference(summaries, own), result);
        });
        return new(baseline, work, all, scenarios);
    }

    private static double[] Minus(double[] a, double[] b) => [.. a.Zip(b, (first, second) => first - second)];

    private double[] Drawn(int member)
    {
        double[] values = new double[draws.Length];
        for (int i = 0; i < values.Length; i++) values[i] = draws[i][member];
        return values;
    }

    private Member? Member(int index, Lazy<R0Solver> solver) => work.Overlay.Apply(work.Baseline.Problem.Values, Drawn(index), work.Baseline.Problem.Groups, solver);

    private (EnsembleResultReply Reply, Summaries Summaries, Warning[] Warnings) Run(Problem problem, MemberSource source)
    {
        var plan = work.Plan;
        var ensemble = new Core.Ensembles.Ensemble(problem with { Solver = problem.Solver with { Seed = work.Seed } }, plan, source, workers, budget);
        var (summaries, failures) = (ensemble.Summaries, FailuresReply.From(ensemble.Batch, member => work.Overlay.Named(Drawn(member))));
        int[] ran = [.. Enumerable.Range(0, plan.Members).Where(member => ensemble.Batch.Failures[member] is null)];
        double[][] columns = [summaries.Infections, .. summaries.PeakValues, .. summaries.PeakTimes];
        var correlation = draws.Length == 0 ? null : new PartialRankCorrelation(draws, ran);
        var figures = workers.Map(columns.Length, i =>
        {
            budget.Check();
            return (Spread: Spread(columns[i]), Correlations: correlation?.With(columns[i]));
        });

        Dictionary<string, Dictionary<string, Column>> Bands(bool ofFlows) => plan.Series.Index().Where(series => series.Item.Kind == SeriesKind.Flow == ofFlows)
            .ToDictionary(series => series.Item.Name(model), series => QuantileLevels.Keyed(plan.Levels, level => ensemble.Band(series.Index, level)));
        bool DiedOut(int member) => summaries.Infections[member] < MinorOutbreak * population && model.Infected.All(i => summaries.Finals[i][member] == 0);
        var reply = new EnsembleResultReply
        {
            Failures = failures,
            Outcomes = Outcomes(column => figures[column].Spread) with
            {
                AttackRate = model.IsEpidemic && population > 0 ? Scaled(figures[0].Spread, 1 / population) : null,
            },
            Thresholds = [.. plan.Thresholds.Select((each, i) => new ExceedanceReply(each.Series.Name(model), each.Value, ensemble.Probability(i)))],
            Sensitivity = work.Overlay.Spellings.Index().ToDictionary(each => each.Item.Name, each => Outcomes<double?>(column => figures[column].Correlations![each.Index])),
            ExtinctionProbability = problem.Solver.IsRandom && model.IsEpidemic ? ran.Count(DiedOut) / (double)ran.Length : null,
            Bands = Bands(ofFlows: false),
            Flows = Bands(ofFlows: true),
        };
        return (reply, summaries, [.. ensemble.Batch.Warnings, .. failures.Warn(plan.Members, "are left out of every figure, which biases it")]);
    }

    // Columns are the infections, each compartment's peak value, then each one's peak time.
    private OutcomesReply<T> Outcomes<T>(Func<int, T> ofColumn) => new()
    {
        AttackRate = model.IsEpidemic ? ofColumn(0) : default,
        TotalInfections = model.IsEpidemic ? ofColumn(0) : default,
        Peaks = model.Compartments.Index().ToDictionary(each => each.Item,
            each => new PeakFiguresReply<T> { Value = ofColumn(1 + each.Index), Time = ofColumn(1 + model.Compartments.Length + each.Index) }),
    };

    private EnsembleDifferenceReply Difference(Summaries baseline, Summaries scenario)
    {
        if (!Minus(baseline.Finals[0], scenario.Finals[0]).Any(double.IsFinite))
            throw new NotComputableException(Failure.OutOfRange, null, "No member ran in both the baseline and a scenario, so there is nothing to compare.");
        return new()
        {
            InfectionsAverted = model.IsEpidemic ? Spread(Minus(baseline.Infections, scenario.Infections)) : null,
            Peaks = model.Compartments.Index().ToDictionary(each => each.Item, each => new PeakFiguresReply<SpreadReply>
            {
                Value = Spread(Minus(scenario.PeakValues[each.Index], baseline.PeakValues[each.Index])),
                Time = Spread(Minus(scenario.PeakTimes[each.Index], baseline.PeakTimes[each.Index])),
            }),
        };
    }

    private static SpreadReply Scaled(SpreadReply spread, double factor) => new(spread.Mean * factor, spread.Quantiles.ToDictionary(pair => pair.Key, pair => pair.Value * factor));

    private SpreadReply Spread(double[] values)
    {
        double[] ran = Array.FindAll(values, double.IsFinite), quantiles = new double[work.Plan.Levels.Length];
        double mean = ran.Length == 0 ? double.NaN : ran.Average();
        new QuantileSelector(work.Plan.Levels).Select(ran, quantiles);
        return new(mean, QuantileLevels.Keyed(work.Plan.Levels, level => quantiles[level]));
    }
}
