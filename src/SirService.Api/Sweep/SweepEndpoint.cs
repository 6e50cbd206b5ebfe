using SirService.Api.Caching;
using SirService.Api.Formats;
using SirService.Api.Requests;
using SirService.Api.Simulate;
using SirService.Core;
using SirService.Core.Analysis;
using SirService.Core.Ensembles;
using SirService.Core.Models;
using SirService.Core.Simulation;

namespace SirService.Api.Sweep;

internal static class SweepEndpoint
{
    private const string Route = "/sweep";

    public static void MapSweep(this IEndpointRouteBuilder routes) => routes.MapPost(Route, Sweep)
        .WithName("sweep").WithTags("Many runs").WithSummary("Run a grid of parameter values")
        .WithDescription("Returns R0 and the summary of a run for every combination of the axes' values.")
        .Takes<SweepRequest>().Presents<SweepReply>();

    private static ValueTask<CachedReply> Sweep(Posted<SweepRequest> request, SimulationResolver resolver, ReplyCache cache)
    {
        var (body, faults) = (request.Value, request.Faults);
        var plan = resolver.ResolveWithin(body, faults, body.Axes?.Select(axis => axis.Parameter), hasSeries: false);
        var (overlay, axes) = ResolveAxes(body.Axes ?? [], plan, resolver, faults);
        var key = plan.AddTo(ReplyCache.KeyFor(Route)).Add(axes, (to, values) => to.Add(values));
        overlay.AddTo(key);
        var form = Presentation.Of(request);
        return cache.ServeHeavyAsync(request.Context, form.AddTo(key), (workers, budget) =>
            form.Write(Compute(plan, overlay, axes, workers, budget), plan.Precision, reply => new SweepReport(plan, [.. overlay.Spellings.Select(each => each.Name)], reply), budget));
    }

    private static (Overlay Overlay, double[][] Axes) ResolveAxes(AxisRequest[] requests, SimulationPlan plan, SimulationResolver resolver, Faults faults)
    {
        var (table, limits) = (plan.Model.Parameters, resolver.Limits);
        var claims = new ParameterClaims(table, faults);
        var spellings = requests.Select((axis, i) => axis.Parameter is null ? null : claims.Claim(axis.Parameter, $"axes[{i}].parameter")).ToList();
        double runs = requests.Aggregate(1.0, (product, axis) => product * (axis.Values?.Length ?? axis.Count ?? 1));
        if (runs > limits.Members) faults.Add("axes", $"The axes make {runs} runs and the limit is {limits.Members}.");
        else resolver.CheckReplySize(runs * (3 + requests.Length + table.Declared.Length + (3 * plan.Problem.Model.Compartments.Length)), faults, "axes");
        faults.ThrowIfAny();

        double[][] axes = Array.ConvertAll(requests, axis => axis.Values ?? Spaced(axis.From!.Value, axis.To!.Value, axis.Count!.Value));
        for (int i = 0; i < axes.Length; i++)
        {
            string Path(int k) => $"axes[{i}]." + (requests[i].Values is not null ? $"values[{k}]" : k == 0 ? "from" : "to");
            _ = axes[i].Index().All(value => table.Check(spellings[i]!.Value, value.Item, faults, Path(value.Index)));
        }

        faults.ThrowIfAny();
        return (plan.OverlayOf([.. spellings.OfType<Spelling>()]), axes);
    }

    // In decimal digits, so that 0.1 to 0.5 passes through 0.3 and not 0.30000000000000004.
    private static double[] Spaced(double from, double to, int count) => [.. Enumerable.Range(0, count).Select(i =>
        i == 0 ? from : i == count - 1 ? to : double.Parse($"{(from * (count - 1 - i) / (count - 1)) + (to * i / (count - 1)):G15}", null))];

    private static SweepReply Compute(SimulationPlan plan, Overlay overlay, double[][] axes, Workers workers, Budget budget)
    {
        var problem = plan.Problem;
        int count = axes.Aggregate(1, (product, axis) => product * axis.Length);
        double[] ValuesOf(int run)
        {
            double[] values = new double[axes.Length];
            for (int i = axes.Length - 1; i >= 0; run /= axes[i--].Length) values[i] = axes[i][run % axes[i].Length];
            return values;
        }

        var (summaries, r0s, used) = (new Summaries(problem.Model, count), Summaries.Empty(count), new Dictionary<string, double>?[count]);
        var batch = new Batch(problem, count, (run, solver) => overlay.Apply(problem.Values, ValuesOf(run), problem.Groups, solver), workers, budget);
        batch.Run(OutputPlan.SummaryOnly, (first, members, run, solver) =>
        {
            for (int lane = 0; lane < members.Length; lane++)
            {
                summaries.Take(first + lane, run.Total(lane));
                used[first + lane] = SimulateReplies.Parameters(problem with { Values = members[lane] }, null);
                if (problem.Model.IsEpidemic) r0s[first + lane] = solver.Value.R0(members[lane]);
            }
        });
        batch.CheckStep();

        var failures = FailuresReply.From(batch, run => overlay.Named(ValuesOf(run)));
        RunReply Describe(int run) => new()
        {
            Parameters = overlay.Named(ValuesOf(run)).UnionBy(used[run] ?? [], pair => pair.Key).ToDictionary(),
            R0 = r0s[run],
            Summary = batch.Failures[run] is null ? SimulateReplies.Summary(plan, summaries.Of(run), problem.Values.Population) : null,
            Error = batch.Failures[run]?.Message,
        };
        return new()
        {
            Warnings = [.. plan.Warnings, .. batch.Warnings, .. failures.Warn(count, "have no summary")],
            Failed = failures.Count,
            Seed = problem.Solver.IsRandom ? problem.Solver.Seed : null,
            Runs = Enumerable.Range(0, count).Select(Describe),
        };
    }
}
