using SirService.Core.Inference.Fitting;
using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Simulation;

namespace SirService.Core.Surveillance.Forecasting;

/// <summary>The model fitted to the last few intervals.</summary>
/// <param name="Values">Its parameters, and its state at <paramref name="Start"/>.</param>
/// <param name="Start">On the series' own axis.</param>
/// <param name="FirstFitted">Where the fitted intervals start.</param>
/// <param name="Ahead">Its counts in the intervals that follow; null where there were too few cases to fit.</param>
internal sealed record RecentFit(Member Values, double Start, double FirstFitted, double[]? Ahead)
{
    // The run starts a little before the fitted intervals, so that the infected compartments settle into proportion.
    private const int Fitted = 4,
        Settling = 2;
    private const double FewestCases = 5,
        MostImmune = 0.9;

    /// <summary>The counts fall faster than the model's periods allow, even with every case so far still infected.</summary>
    public bool FallsTooFast { get; private init; }

    /// <summary>The state at the start of the fitted intervals, and Rt at <paramref name="now"/>.</summary>
    public (double Time, Member Values, double Rt) Settled(Problem template, double now, Budget budget)
    {
        using var run = Simulator.Run(
            template with
            {
                Values = Values,
                Time = new(Start, now, FirstFitted - Start),
            },
            budget
        );
        var (total, rt) = (run.Total(), run.Rt().ToArray());
        return (
            FirstFitted,
            Values with
            {
                Initial =
                [
                    .. Values.Initial.Select((_, compartment) => Math.Max(0, total.Compartment(compartment)[1])),
                ],
            },
            rt[^1]
        );
    }

    /// <summary>Estimates the transmission rate and the number infected; earlier cases count as immune where the model has an R.</summary>
    /// <param name="template">The model, its parameters and its population.</param>
    /// <param name="reportingRate">The share of infections that the counts hold.</param>
    /// <param name="counts">The intervals seen so far.</param>
    /// <param name="edges">Where each interval starts, on through the end of the last one to forecast.</param>
    /// <param name="budget">For the search.</param>
    public static RecentFit Of(Problem template, double reportingRate, double?[] counts, double[] edges, Budget budget)
    {
        var (model, population) = (template.Model, template.Values.Population);
        int first = Math.Max(0, counts.Length - Fitted),
            seeded = model.Infected[0],
            transmission = Array.IndexOf(model.Parameters, ParameterTable.TransmissionRate);
        double start = edges[first] - (Settling * (edges[first + 1] - edges[first])),
            cases = counts[first..].Sum() ?? 0;
        double[] initial = new double[model.Compartments.Length];
        if (Array.IndexOf(model.Compartments, "R") is >= 0 and var removed)
            initial[removed] = Math.Min(
                MostImmune * population,
                CountChecks.Bridged(counts)[..Math.Max(0, first - Settling)].Sum() / reportingRate
            );
        initial[seeded] = Math.Min(cases / Fitted / reportingRate, 0.01 * population);
        initial[0] = population - initial.Sum();

        var problem = template with
        {
            Values = template.Values with { Initial = initial },
            Time = new(start, edges[^1], edges[^1] - start),
        };
        var steady = new R0Solver(problem).WithR0(problem.Values, population / initial[0]) ?? problem.Values;
        if (cases < FewestCases || counts[first..].Count(count => count is not null) < 2)
            return new(steady, start, edges[first], null);

        // No more can be infected than have been, though a series that starts late shows only some of those.
        double mostInfected = Math.Min(initial[0] / 2, Math.Max(counts.Sum() ?? 0, 5 * cases) / reportingRate);
        Unknown[] unknowns =
        [
            new(
                new("", transmission, SpellingKind.Direct),
                UnknownKind.Parameter,
                steady.Parameters[transmission] / 100,
                100 * steady.Parameters[transmission],
                steady.Parameters[transmission]
            ),
            new(new("", seeded, SpellingKind.Direct), UnknownKind.Initial, 0, mostInfected, initial[seeded]),
        ];
        var observed = new Observation(
            new(SeriesKind.Incidence),
            edges[first..^1],
            edges[(first + 1)..],
            [.. counts[first..], .. new double?[edges.Length - 1 - counts.Length]]
        );
        var fit = new FitProblem(
            problem with
            {
                Values = steady,
            },
            [observed],
            unknowns,
            LikelihoodKind.NegativeBinomial
        )
        {
            ReportingRate = reportingRate,
            KeepsPopulation = true,
        };
        var optimizer = new Optimizer(fit, new Likelihood(fit) { FixedSize = 20 }, budget)
        {
            Predictor = { Tolerance = 1e-5 },
        };
        if (
            optimizer.Minimize(Array.ConvertAll(unknowns, unknown => unknown.ToSearch(unknown.Guess)), 1e-4, 30)
            is not { } best
        )
            return new(steady, start, edges[first], null);

        var fitted = optimizer.Predictor.Map.MemberAt(best.Point)!;
        return new(fitted, start, edges[first], best.Score.Means[(counts.Length - first)..])
        {
            FallsTooFast = fitted.Initial[seeded] > 0.99 * mostInfected,
        };
    }
}
