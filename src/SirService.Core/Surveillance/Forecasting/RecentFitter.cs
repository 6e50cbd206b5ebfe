using SirService.Core.Inference;
using SirService.Core.Inference.Predicting;
using SirService.Core.Inference.Searching;
using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;

namespace SirService.Core.Surveillance.Forecasting;

/// <summary>
/// Estimates the transmission rate and the number infected from the last few intervals. Earlier cases count as immune
/// where the model has an R.
/// </summary>
/// <param name="template">The model, its parameters and its population.</param>
/// <param name="reportingRate">The share of infections that the counts hold.</param>
/// <param name="counts">The intervals seen so far.</param>
/// <param name="edges">Where each interval starts, on through the end of the last one to forecast.</param>
internal sealed class RecentFitter(Problem template, double reportingRate, double?[] counts, double[] edges)
{
    private const int FittedIntervals = 4;

    // The run starts this much earlier, so that the infected compartments settle into proportion.
    private const int SettlingIntervals = 2;

    // Less than this cannot tell a level and a rate of growth.
    private const double FewestCases = 5;
    private const int FewestCounts = 2;

    // Shares of the population. They leave some people susceptible, whatever the counts add up to.
    private const double MostImmune = 0.9;
    private const double MostInfectedInGuess = 0.01;

    // The transmission rate is sought within this factor of the one that holds the counts steady.
    private const double TransmissionRange = 100;

    // A series that starts late shows only some of the cases so far, which may be this many times the recent ones.
    private const double MostCasesPerRecentCase = 5;

    // An estimate above this share of its upper bound is held there by the bound.
    private const double NearBound = 0.99;

    // So few counts cannot tell their own noise, so the negative binomial's size is given.
    private const double NoiseSize = 20;

    private const int Susceptible = 0;

    private static readonly StoppingRule Stopping = new(LeastGain: 1e-4, MostSteps: 30);

    private int FirstFitted => Math.Max(0, counts.Length - FittedIntervals);

    private double?[] RecentCounts => counts[FirstFitted..];

    private double RecentCases => RecentCounts.Sum() ?? 0;

    private int SeededCompartment => template.Model.Infected[0];

    /// <summary>Where no fit can be made, the model that holds the counts steady.</summary>
    public RecentFit Fit(Budget budget)
    {
        var steady = SteadyProblem();
        var unfitted = new RecentFit(steady.Values, steady.Time.Start, edges[FirstFitted]);
        if (RecentCases < FewestCases || RecentCounts.Count(count => count is not null) < FewestCounts)
            return unfitted;

        var infected = UnknownInfected(steady.Values);
        Unknown[] unknowns = [UnknownTransmission(steady.Values), infected];
        var fit = new FitProblem(steady, [RecentIncidence()], unknowns, LikelihoodKind.NegativeBinomial)
        {
            ReportingRate = reportingRate,
            KeepsPopulation = true,
        };
        var likelihood = new Likelihood(fit) { FixedSize = NoiseSize };
        var optimizer = new Optimizer(fit, likelihood, RunTolerance.Rough, budget);
        double[] guess = Array.ConvertAll(unknowns, unknown => unknown.ToSearch(unknown.Guess));
        if (optimizer.Minimize(guess, Stopping) is not { } best)
            return unfitted;

        var fitted = optimizer.Map.MemberAt(best.Point)!;
        return unfitted with
        {
            Values = fitted,
            Ahead = best.Score.Means[RecentCounts.Length..],
            FallsTooFast = fitted.Initial[SeededCompartment] > NearBound * infected.Max,
        };
    }

    /// <summary>The problem at the guessed state, with the transmission rate at which each case causes one.</summary>
    private Problem SteadyProblem()
    {
        double interval = edges[FirstFitted + 1] - edges[FirstFitted];
        double start = edges[FirstFitted] - (SettlingIntervals * interval);
        double[] state = GuessedState();
        var problem = template with
        {
            Values = template.Values with { Initial = state },
            Time = new TimeGrid(start, edges[^1], edges[^1] - start),
        };

        double steadyR0 = template.Values.Population / state[Susceptible];
        var steady = new R0Solver(problem).WithR0(problem.Values, steadyR0);
        return problem with { Values = steady ?? problem.Values };
    }

    private double[] GuessedState()
    {
        double population = template.Values.Population;
        double[] state = new double[template.Model.Compartments.Length];
        int removed = Array.IndexOf(template.Model.Compartments, "R");
        if (removed >= 0)
        {
            int intervalsBeforeRun = Math.Max(0, FirstFitted - SettlingIntervals);
            double earlierCases = MissingValues.Bridged(counts)[..intervalsBeforeRun].Sum();
            state[removed] = Math.Min(MostImmune * population, earlierCases / reportingRate);
        }

        double infectionsPerInterval = RecentCases / FittedIntervals / reportingRate;
        state[SeededCompartment] = Math.Min(infectionsPerInterval, MostInfectedInGuess * population);
        state[Susceptible] = population - state.Sum();
        return state;
    }

    private Unknown UnknownTransmission(Member steady)
    {
        int index = ParameterTable.TransmissionIndexIn(template.Model.Parameters)!.Value;
        double rate = steady.Parameters[index];
        var spelling = new Spelling(ParameterTable.TransmissionRate, index, SpellingKind.Direct);
        return new Unknown(spelling, UnknownKind.Parameter, rate / TransmissionRange, TransmissionRange * rate, rate);
    }

    private Unknown UnknownInfected(Member steady)
    {
        // No more can be infected than have been, nor more than half of those who could be.
        double mostCases = Math.Max(counts.Sum() ?? 0, MostCasesPerRecentCase * RecentCases);
        double most = Math.Min(steady.Initial[Susceptible] / 2, mostCases / reportingRate);
        double guess = steady.Initial[SeededCompartment];
        return Unknown.InitialValue(template.Model, SeededCompartment, guess) with { Min = 0, Max = most };
    }

    /// <summary>The recent counts, followed by the intervals to forecast.</summary>
    private Observation RecentIncidence()
    {
        int intervalsAhead = edges.Length - 1 - counts.Length;
        return new Observation(
            new SeriesKey(SeriesKind.Incidence),
            From: edges[FirstFitted..^1],
            To: edges[(FirstFitted + 1)..],
            Values: [.. RecentCounts, .. new double?[intervalsAhead]]
        );
    }
}
