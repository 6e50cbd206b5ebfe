using SirService.Core.Ensembles;
using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;
using SirService.Core.Requests.Simulate;

namespace SirService.Core.Requests.Sweep;

/// <summary>A resolved /sweep request, of which any stretch of runs can be computed alone.</summary>
internal sealed record SweepCalculation(SimulationPlan Plan, Overlay Overlay, AxisRequest[] Axes)
    : ICalculation<SweepReply>
{
    public int Precision => Plan.Precision;

    /// <summary>The parameter of each axis, as the model spells it.</summary>
    public string[] AxisNames => Array.ConvertAll(Overlay.Spellings, each => each.Name);

    public int Runs => Axes.Aggregate(1, (product, axis) => product * Length(axis));

    public int NumbersInRun =>
        3 + Axes.Length + Plan.Model.Parameters.Declared.Length + (3 * Plan.Problem.Model.Compartments.Length);

    public static SweepCalculation Resolve(SweepRequest request, RequestContext context) =>
        Resolve(request, context, isInParts: false);

    /// <summary>For a job, whose reply is written a stretch at a time and may therefore be larger.</summary>
    public static SweepCalculation ResolveInParts(SweepRequest request, RequestContext context) =>
        Resolve(request, context, isInParts: true);

    public SweepReply Compute(Workspace workspace)
    {
        var (tally, runs) = Run(0, Runs, workspace.Workers, workspace.Budget);
        return Reply(tally, runs);
    }

    private static SweepCalculation Resolve(SweepRequest request, RequestContext context, bool isInParts)
    {
        context.Validate(request, static limits => new SweepValidator(limits));
        var faults = context.Faults;
        var resolver = new SimulationResolver(context);
        var plan = resolver.ResolveWithin(
            request,
            faults,
            request.Axes?.Select(axis => axis.Parameter),
            hasSeries: false
        );
        var (axes, table, most) = (request.Axes ?? [], plan.Model.Parameters, resolver.Limits.Members);
        var claims = new ParameterClaims(table, faults);
        var spellings = axes.Select(
                (axis, i) => axis.Parameter is null ? null : claims.Claim(axis.Parameter, $"axes[{i}].parameter")
            )
            .ToList();
        var grid = new SweepCalculation(plan, plan.OverlayOf([.. spellings.OfType<Spelling>()]), axes);
        double runs = Size(request);
        if (runs > most)
            faults.Add(
                "axes",
                $"The axes make {runs} runs and the limit is {most}.{(runs <= resolver.Limits.JobMembers ? " For more, send this one request to /jobs." : "")}"
            );
        else if (!isInParts)
            resolver.CheckReplySize(runs * grid.NumbersInRun, faults, "axes");
        faults.ThrowIfAny();

        foreach (var (i, axis) in axes.Index())
        {
            string Path(int k) =>
                $"axes[{i}]."
                + (
                    axis.Values is not null ? $"values[{k}]"
                    : k == 0 ? "from"
                    : "to"
                );
            _ = (axis.Values ?? Extremes(axis))
                .Index()
                .All(value => table.Check(spellings[i]!.Value, value.Item, faults, Path(value.Index)));
        }

        faults.ThrowIfAny();
        return grid;
    }

    /// <summary>The runs that a request asks for, which may be more than an int holds.</summary>
    public static double Size(SweepRequest request) =>
        (request.Axes ?? []).Aggregate(1.0, (product, axis) => product * Length(axis));

    public void AddTo(FingerprintBuilder key)
    {
        Overlay.AddTo(Plan.AddTo(key));
        key.Add(Axes, (to, axis) => to.Add(Listed(axis)));
    }

    public (Tally Tally, IReadOnlyList<RunReply> Runs) Run(int first, int count, Workers workers, Budget budget)
    {
        var problem = Plan.Problem;
        var (summaries, r0s, used) = (
            new Summaries(problem.Model, count),
            Summaries.Empty(count),
            new Dictionary<string, double>?[count]
        );
        double[]?[] listed = Array.ConvertAll(Axes, axis => Length(axis) <= count ? Listed(axis) : axis.Values);
        double[] ValuesOf(int index)
        {
            double[] values = new double[Axes.Length];
            for (int i = Axes.Length - 1, run = first + index; i >= 0; run /= Length(Axes[i--]))
                values[i] = listed[i]?[run % Length(Axes[i])] ?? Spaced(Axes[i], run % Length(Axes[i]));
            return values;
        }

        var batch = new Batch(
            problem,
            Share.Whole(count) with
            {
                First = first,
            },
            (run, solver) => Overlay.Apply(problem.Values, ValuesOf(run), problem.Groups, solver),
            workers,
            budget
        );
        batch.Run(OutputPlan.SummaryOnly, (start, members, run, solver) =>
        {
            for (int lane = 0; lane < members.Length; lane++)
            {
                summaries.Take(start + lane, run.Total(lane));
                used[start + lane] = SimulateReplies.Parameters(problem with { Values = members[lane] }, null);
                if (problem.Model.IsEpidemic)
                    r0s[start + lane] = solver.Value.R0(members[lane]);
            }
        });
        batch.CheckStep();
        return (batch.Tally(ValuesOf), new LazyList<RunReply>(count, run => new RunReply
            {
                Parameters = Overlay.Named(ValuesOf(run)).UnionBy(used[run] ?? [], pair => pair.Key).ToDictionary(),
                R0 = r0s[run],
                Summary = batch.Failures[run] is null
                    ? SimulateReplies.Summary(Plan, summaries.Of(run), problem.Values.Population)
                    : null,
                Error = batch.Failures[run]?.Message,
            }));
    }

    public SweepReply Reply(Tally tally, IReadOnlyList<RunReply> runs) =>
        new()
        {
            Warnings =
            [
                .. Plan.Warnings,
                .. tally.Warnings,
                .. FailuresReply.From(tally, Overlay).Warn(tally.Runs, "have no summary"),
            ],
            Failed = tally.Failed,
            Seed = Plan.Problem.Solver.IsRandom ? Plan.Problem.Solver.Seed : null,
            Runs = runs,
        };

    private static int Length(AxisRequest axis) => axis.Values?.Length ?? axis.Count ?? 1;

    private static double[] Listed(AxisRequest axis) =>
        axis.Values ?? [.. Enumerable.Range(0, Length(axis)).Select(i => Spaced(axis, i))];

    // Of millions of spaced values, only these can be out of range first: the ends and, for a reciprocal, those beside 0.
    private static double[] Extremes(AxisRequest axis)
    {
        var (from, to, last) = (axis.From!.Value, axis.To!.Value, Length(axis) - 1);
        int beforeZero = from < 0 == to < 0 ? 0 : (int)(last / (1 - (to / from)));
        return [from, Spaced(axis, beforeZero), Spaced(axis, Math.Min(beforeZero + 1, last)), to];
    }

    // In decimal digits, so that 0.1 to 0.5 passes through 0.3 and not 0.30000000000000004.
    private static double Spaced(AxisRequest axis, int i)
    {
        var (from, to, last) = (axis.From!.Value, axis.To!.Value, Length(axis) - 1);
        double value =
            i == 0 ? from
            : i == last ? to
            : double.Parse($"{(from * (last - i) / last) + (to * i / last):G15}", null);
        return double.IsFinite(value) ? value : double.Lerp(from, to, (double)i / last);
    }
}
