using SirService.Api.Caching;
using SirService.Api.Formats;
using SirService.Api.Requests;
using SirService.Api.Simulate;
using SirService.Core;
using SirService.Core.Analysis;
using SirService.Core.Simulation;
using SirService.Core.Simulation.Recording;

namespace SirService.Api.Compare;

internal static class CompareEndpoint
{
    public const string Route = "/compare";

    public static void MapCompare(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost(Route, Compare)
            .WithName("compare")
            .WithTags("Many runs")
            .WithSummary("Set scenarios beside a baseline")
            .WithDescription(
                "Runs the baseline and each scenario, and returns the infections averted and the change in each peak."
            )
            .Takes<CompareRequest>()
            .Presents<CompareReply>();

    public static Computation Prepare(IRequest<CompareRequest> request, SimulationResolver resolver)
    {
        var (body, faults) = (request.Value, request.Faults);
        var baseline = resolver.ResolveWithin(body, faults);
        var scenarios = ScenarioResolver.Resolve(body.Scenarios, baseline, resolver.Limits, faults);
        resolver.CheckReplySize(
            (1 + scenarios.Length)
                * SimulationResolver.NumbersIn(
                    baseline.Problem.Time,
                    baseline.Problem.Output,
                    baseline.Problem.Grouping?.Count
                ),
            faults,
            "scenarios"
        );
        faults.ThrowIfAny();

        var key = baseline
            .AddTo(ReplyCache.KeyFor(Route))
            .Add(scenarios, (to, scenario) => scenario.Plan.AddTo(to.Add(scenario.Name)));
        var form = request.Form(hasPhasePlane: true);
        return Computation.Light(form.AddTo(key), budget => Compute(baseline, scenarios, form, budget));
    }

    private static ValueTask<CachedReply> Compare(
        Posted<CompareRequest> request,
        SimulationResolver resolver,
        ReplyCache cache
    ) => cache.ServeAsync(request.Context, Prepare(request, resolver));

    private static StoredReply Compute(SimulationPlan baseline, Scenario[] scenarios, Presentation form, Budget budget)
    {
        List<Trajectory> runs = [];
        var analysis = Analyzer.Analyze(baseline.Problem, budget);
        SimulateReply Run(SimulationPlan plan)
        {
            runs.Add(Simulator.Run(plan.Problem, budget));
            bool hasSameRates = plan
                .Problem.Values.Parameters.AsSpan()
                .SequenceEqual(baseline.Problem.Values.Parameters);
            return SimulateReplies.From(
                plan,
                runs[^1],
                hasSameRates ? analysis : Analyzer.Analyze(plan.Problem, budget)
            );
        }

        var first = Run(baseline);
        var others = Array.ConvertAll(scenarios, scenario =>
            ScenarioReply.From(scenario.Name, scenario.Naming(() => Run(scenario.Plan)), first.Summary)
        );
        Warning[] warnings =
        [
            .. first.Warnings,
            .. scenarios.Zip(others).SelectMany(pair => pair.First.Own(pair.Second.Result.Warnings, first.Warnings)),
        ];
        StoredReply body = form.Write(
            new CompareReply(warnings, first, others),
            baseline.Precision,
            reply => new CompareReport(baseline, reply),
            budget
        );
        runs.ForEach(run => run.Dispose());
        return body;
    }
}
