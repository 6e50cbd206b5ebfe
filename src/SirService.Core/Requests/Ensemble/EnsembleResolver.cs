using SirService.Core.Ensembles;
using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Requests.Compare;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Ensemble;

internal static class EnsembleResolver
{
    public const int DefaultMembers = 1000;

    /// <summary>The most members whose summaries are held at once.</summary>
    public static int MostAtOnce(ModelEquations model, Limits limits) =>
        (int)Math.Clamp(2L * limits.NumbersInReply / model.Compartments.Length, 1, int.MaxValue);

    public static EnsembleCalculation Resolve(EnsembleRequest request, RequestContext context, bool isInParts)
    {
        context.Validate(request, static limits => new EnsembleValidator(limits));
        var faults = context.Faults;
        var resolver = new SimulationResolver(context);
        var baseline = resolver.ResolveWithin(
            request,
            faults,
            request.Uncertain?.Select(each => each.Parameter),
            hasSeries: false
        );
        var (model, limits) = (baseline.Problem.Model, resolver.Limits);
        long seed = request.Seed ?? baseline.Problem.Solver.Seed;
        if (request.Simulation!.Solver?.Seed is { } inner && inner != seed)
            faults.Add("simulation.solver.seed", "An ensemble has one seed. Give it beside members.");

        var scenarios = ScenarioResolver.Resolve(request.Scenarios, baseline, limits, faults);
        if (
            !(request.Uncertain?.Length > 0)
            && !baseline.Problem.Solver.IsRandom
            && !scenarios.Any(scenario => scenario.Plan.Problem.Solver.IsRandom)
        )
            faults.Missing(
                "uncertain",
                "All members would be the same. Give uncertain parameters, or a random solver.method."
            );

        var plan = new EnsemblePlan(
            Share.Whole(request.Members ?? DefaultMembers),
            Bands(request.Simulation, baseline.Problem),
            QuantileLevels.Of(request.Quantiles),
            [
                .. (request.Thresholds ?? []).Select(
                    (each, i) =>
                        new Threshold(
                            SeriesNames.Find(model, each.Series, faults, $"thresholds[{i}].series") ?? default,
                            each.Value ?? 0
                        )
                ),
            ]
        )
        {
            MostBytes = limits.EnsembleBytes,
        };
        if (!faults.Has("members") && (long)plan.Members * (1 + scenarios.Length) > 10L * limits.Members)
            faults.Add("scenarios", $"The members of all scenarios together pass the limit of {10L * limits.Members}.");
        resolver.CheckReplySize(
            (1.0 + scenarios.Length) * baseline.Problem.Time.Count * (1 + (plan.Series.Length * plan.Levels.Length)),
            faults,
            "simulation.output.series"
        );
        if (!isInParts && plan.Members > MostAtOnce(model, limits))
            faults.Add("members", $"Members times compartments may be at most {2.0 * limits.NumbersInReply}.");

        List<Warning> warnings = [.. baseline.Warnings];
        var drawn = Uncertain(request.Uncertain ?? [], baseline.Model.Parameters, faults, warnings);
        faults.ThrowIfAny();
        return new(
            request,
            baseline,
            plan,
            seed,
            baseline.OverlayOf([.. drawn.Select(each => each.Spelling)]),
            [.. drawn.Select(each => each.Uncertainty)],
            scenarios,
            warnings
        );
    }

    // Without a choice, every compartment and the incidence.
    private static SeriesKey[] Bands(SimulateRequest simulation, Problem problem) =>
        [
            .. simulation.Output?.Series is { } named
                ? named
                    .Select(name => SeriesNames.Find(problem.Model, name, new Faults(), "")!.Value)
                    .Distinct()
                    .OrderBy(key => (key.Kind, key.Index))
                : SeriesNames
                    .All(problem.Model)
                    .Where(key => key.Kind is SeriesKind.Compartment or SeriesKind.Incidence),
            .. problem.Output.Flows.Select(flow => new SeriesKey(SeriesKind.Flow, flow)),
        ];

    private static List<(Spelling Spelling, Uncertainty Uncertainty)> Uncertain(
        UncertainRequest[] requests,
        ParameterTable table,
        Faults faults,
        List<Warning> warnings
    )
    {
        var claims = new ParameterClaims(table, faults);
        List<(Spelling, Uncertainty)> drawn = [];
        foreach (var (i, each) in requests.Index())
        {
            string path = $"uncertain[{i}]";
            if (
                each.Parameter is null
                || claims.Claim(each.Parameter, $"{path}.parameter") is not { } spelling
                || faults.Has(path)
                || each.Distribution is not { } kind
            )
                continue;

            var (min, max) = table.Range(spelling);
            var uncertainty = new Uncertainty(
                new(kind, each.Min ?? 0, each.Mode ?? 0, each.Max ?? 0, each.Mean ?? 0, each.Sd ?? 0),
                min,
                max,
                spelling.Index
            );
            string range =
                double.IsFinite(max) ? $"{min:G6} to {max:G6}"
                : min is > 0 and < 1e-299 ? "above 0"
                : $"{min:G6} or more";
            double outside = 1 - uncertainty.ShareInRange;
            if (!(outside <= 0.5))
            {
                faults.Add(
                    path,
                    $"Most of this distribution lies outside the range of {spelling.Name}, which is {range}."
                );
            }
            else if (outside > 1e-6)
            {
                warnings.Add(
                    new(
                        "draws-truncated",
                        $"{100 * outside:G3}% of the distribution of {spelling.Name} lies outside its range ({range}). Draws come from the rest, which shifts their mean."
                    )
                );
            }

            drawn.Add((spelling, uncertainty));
        }

        return drawn;
    }
}
