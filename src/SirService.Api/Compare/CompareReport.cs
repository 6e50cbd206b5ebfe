using SirService.Api.Formats;
using SirService.Api.Simulate;
using SirService.Core;
using SirService.Tables;

namespace SirService.Api.Compare;

internal sealed class CompareReport(SimulationPlan plan, CompareReply reply) : Report
{
    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    public override Table Main() => Table.OfColumns("Series", reply.Baseline.Time.Length,
        Columns.When(reply.Baseline.Time, reply.Baseline.Dates).Concat(Runs("baseline").SelectMany(each => SimulateReport.SeriesOf(each.Run, $" ({each.Name})"))));

    public override IEnumerable<Table> Sheets(Budget budget) =>
    [
        Main(),
        Columns.Figures("Parameters", new { Baseline = SimulateReport.ParametersOf(reply.Baseline), Scenarios = reply.Scenarios.Select(each => new { each.Name, Parameters = SimulateReport.ParametersOf(each.Result) }) }),
        Columns.Figures("Summary", new { Baseline = reply.Baseline.Summary, Scenarios = reply.Scenarios.Select(each => new { each.Name, each.Difference, each.Result.Summary }) }),
    ];

    public override Chart Chart(FormatOptions options, Labels labels)
    {
        var (runs, isDated) = (Runs(labels.Baseline), plan.Calendar is not null);
        if (options.Phase is not null) return SimulateReport.PhasePlane(plan, runs, options.Phase, labels);

        double[] x = Array.ConvertAll(reply.Baseline.Time, time => SimulateReport.Across(plan, time));
        var curves = SimulateReport.Focus(plan, reply.Baseline.Series.Keys).SelectMany(series => runs.Select(each => new Curve($"{series}: {each.Name}", x, each.Run.Series[series].ToArray())));
        return new($"{SimulateReport.TitleOf(plan, labels)}: {labels.Of("scenarios", "cenários")}", labels.TimeAxis(isDated), labels.ValueAxis(plan.Problem.Model.IsEpidemic), isDated, curves)
        {
            // A scenario's own periods are shaded only where it is the one scenario, so that shading cannot be misread.
            Periods = (runs.Length == 2 ? runs[1] : runs[0]).Run.Timeline.Select(period => (period.Name, SimulateReport.Across(plan, period.Start), SimulateReport.Across(plan, period.End))),
        };
    }

    private (string Name, SimulateReply Run)[] Runs(string baseline) => [(baseline, reply.Baseline), .. reply.Scenarios.Select(each => (each.Name, each.Result))];
}
