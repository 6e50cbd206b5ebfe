using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Ensemble;

/// <summary>Puts names to the numbers of an ensemble.</summary>
internal sealed class EnsembleReplies(EnsembleCalculation work)
{
    private readonly ModelEquations model = work.Baseline.Problem.Model;

    /// <param name="arms">The baseline, then each scenario.</param>
    public EnsembleReply From(IEnumerable<Arm> arms)
    {
        using var each = arms.GetEnumerator();
        Arm Next() => each.MoveNext() ? each.Current : throw new InvalidOperationException("An arm is missing.");

        var (baseline, warnings) = Result(Next(), work.Baseline.Problem);
        List<Warning> all = [.. work.Warnings, .. warnings];
        var scenarios = Array.ConvertAll(work.Scenarios, scenario =>
        {
            var arm = Next();
            var (result, own) = scenario.Naming(() => Result(arm, scenario.Plan.Problem));
            all.AddRange(scenario.Own([.. scenario.Plan.Warnings, .. own], [.. work.Warnings, .. warnings]));
            return new EnsembleScenarioReply(scenario.Name, Difference(arm), result);
        });
        return new(baseline, work, all, scenarios);
    }

    private (EnsembleResultReply Reply, Warning[] Warnings) Result(Arm arm, Problem problem)
    {
        var (plan, figures, population) = (work.Plan, arm.Figures, work.Baseline.Problem.Values.Population);
        var failures = FailuresReply.From(figures.Tally, work.Overlay);
        double ran = figures.Tally.Runs - figures.Tally.Failed;
        int points = problem.Time.Points.Length,
            levels = plan.Levels.Length;
        Dictionary<string, Dictionary<string, Column>> Bands(bool ofFlows) =>
            plan
                .Series.Index()
                .Where(series => series.Item.Kind == SeriesKind.Flow == ofFlows)
                .ToDictionary(
                    series => series.Item.Name(model),
                    series =>
                        QuantileLevels.Keyed(plan.Levels, level => new Column(
                            arm.Bands.Values,
                            (series.Index * points * levels) + level,
                            levels,
                            points
                        ))
                );
        var reply = new EnsembleResultReply
        {
            Failures = failures,
            Outcomes = Outcomes(row => Spread(arm, row)) with
            {
                AttackRate = model.IsEpidemic && population > 0 ? Spread(arm, 0, 1 / population) : null,
            },
            Thresholds =
            [
                .. plan.Thresholds.Select(
                    (each, i) => new ExceedanceReply(each.Series.Name(model), each.Value, figures.Exceeding[i] / ran)
                ),
            ],
            Sensitivity = work
                .Overlay.Spellings.Index()
                .ToDictionary(
                    each => each.Item.Name,
                    each => Outcomes<double?>(row => figures.Correlations[row][each.Index])
                ),
            ExtinctionProbability = problem.Solver.IsRandom && model.IsEpidemic ? figures.DiedOut / ran : null,
            Bands = Bands(ofFlows: false),
            Flows = Bands(ofFlows: true),
        };
        return (
            reply,
            [.. figures.Tally.Warnings, .. failures.Warn(plan.Members, "are left out of every figure, which biases it")]
        );
    }

    // In the order of Summaries.Outcomes.
    private OutcomesReply<T> Outcomes<T>(Func<int, T> ofRow) =>
        new()
        {
            AttackRate = model.IsEpidemic ? ofRow(0) : default,
            TotalInfections = model.IsEpidemic ? ofRow(0) : default,
            Peaks = model
                .Compartments.Index()
                .ToDictionary(
                    each => each.Item,
                    each => new PeakFiguresReply<T>
                    {
                        Value = ofRow(1 + each.Index),
                        Time = ofRow(1 + model.Compartments.Length + each.Index),
                    }
                ),
        };

    private EnsembleDifferenceReply Difference(Arm arm)
    {
        int first = arm.Outcomes.Rows / 2;
        if (arm.Outcomes.Counts[first + 1] == 0)
            throw new NotComputableException(
                Failure.OutOfRange,
                null,
                "No member ran in both the baseline and a scenario, so there is nothing to compare."
            );
        var differences = Outcomes(row => Spread(arm, first + row));
        return new() { InfectionsAverted = differences.TotalInfections, Peaks = differences.Peaks };
    }

    private SpreadReply Spread(Arm arm, int row, double factor = 1) =>
        new(
            arm.Figures.Means[row] * factor,
            QuantileLevels.Keyed(work.Plan.Levels, level => arm.Outcomes.Row(row)[level] * factor)
        );
}
