using SirService.Core.Inference.Predicting;
using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Inference.Searching;

/// <summary>
/// Draws points from what the data's own size and time scale make plausible; the same ones each time. The ranges only
/// say where a search starts, and it is free to leave them.
/// </summary>
internal sealed class PlausiblePoints(FitProblem fit, Parameterization map)
{
    // A parameter need not be a rate, so every fourth draw lies around the request's values instead. In a model that
    // is not written as flows, a further share of the values do.
    private const int NearGuessEvery = 4;
    private const double ShareNearGuessWithoutFlows = 0.6;

    // Around a value means within this factor of it.
    private const double AroundFactor = 30;

    // Between two bounds, draws go down to the upper one divided by this.
    private const double BoundedSpan = 300;

    // Of the values that may be negative, this share is.
    private const double ShareNegative = 0.25;

    // A slower rate does little in the whole span of the data, and a faster is over between two of their times.
    private const double FewestEventsInSpan = 0.3;
    private const double MostEventsBetweenTimes = 3;
    private const double MostEventsInSpan = 400;

    // An initial value starts from part of one person, or from less in a model that is written in shares.
    private const double FewestPeople = 0.3;
    private const double SmallestShare = 1e-4;
    private const double LargestInfectedShare = 0.03;
    private const double LargestOtherShare = 0.8;

    // Gives values that are all 0 a logarithm.
    private const double SmallestSize = 1e-9;

    // Whatever the transmission rate's own scale is, R0 has a known one. The offset gathers the draws a little above 1.
    private const double R0Offset = 0.75;
    private static readonly ValueRange R0AboveOffset = new(0.05, 12);

    private static readonly ValueRange R0s = new(0.7, 12);
    private static readonly ValueRange PhaseFactors = new(0.15, 1.5);
    private static readonly ValueRange ReportingRates = new(0.01, 1);

    private readonly RandomStream random = new(0, 0);
    private readonly ValueRange rates = RatesThatShowIn(fit);

    public List<double[]> Draw(int count)
    {
        List<double[]> points = [];
        for (int drawn = 1; drawn <= count; drawn++)
        {
            bool isNearGuess = drawn % NearGuessEvery == 0;
            double[] point = Array.ConvertAll(fit.Unknowns, unknown => DrawCoordinate(unknown, isNearGuess));
            map.MoveToR0(point, () => R0Offset + DrawLogUniform(R0AboveOffset));
            points.Add(point);
        }

        return points;
    }

    private static ValueRange RatesThatShowIn(FitProblem fit)
    {
        var observedTimes = fit.Observations.SelectMany(each => each.To);
        double[] times = [.. observedTimes.Append(fit.Problem.Time.Start).Distinct().Order()];
        double span = times[^1] - times[0];
        double mostEvents = Math.Min(MostEventsBetweenTimes * (times.Length - 1), MostEventsInSpan);
        return new ValueRange(FewestEventsInSpan / span, mostEvents / span);
    }

    private static ValueRange Around(double size) => new(size / AroundFactor, AroundFactor * size);

    private double DrawCoordinate(Unknown unknown, bool isNearGuess)
    {
        double value = unknown.NearestAllowed(DrawValue(unknown, isNearGuess));
        return unknown.NearestSearched(unknown.ToSearch(value));
    }

    private double DrawValue(Unknown unknown, bool isNearGuess)
    {
        if (!unknown.IsPositive && unknown.HasBothBounds)
            return double.Lerp(unknown.Min, unknown.Max, random.Uniform());

        var sizes = unknown.Kind switch
        {
            UnknownKind.PhaseFactor => PhaseFactors,
            UnknownKind.ReportingRate => ReportingRates,
            UnknownKind.Initial => InitialSizes(unknown.Index),
            _ => ParameterSizes(unknown, isNearGuess),
        };
        double size = DrawLogUniform(sizes);
        bool isNegative = !unknown.IsPositive && random.Uniform() < ShareNegative;
        return isNegative ? -size : size;
    }

    private double DrawLogUniform(ValueRange range) =>
        Math.Exp(double.Lerp(Math.Log(range.Min), Math.Log(range.Max), random.Uniform()));

    private ValueRange InitialSizes(int compartment)
    {
        var model = fit.Problem.Model;
        bool isPartOfPopulation = model.IsEpidemic && compartment > 0;
        if (!isPartOfPopulation)
        {
            double largestObserved = fit.Observations.Max(each => each.Values.Max(value => Math.Abs(value ?? 0)));
            return Around(Math.Max(SmallestSize, largestObserved));
        }

        double population = fit.Problem.Values.Scale;
        double largestShare = model.Infected.Contains(compartment) ? LargestInfectedShare : LargestOtherShare;
        return new ValueRange(Math.Min(FewestPeople, SmallestShare * population), largestShare * population);
    }

    private ValueRange ParameterSizes(Unknown unknown, bool isNearGuess)
    {
        if (unknown.Spelling.Kind == SpellingKind.R0)
            return R0s;
        if (unknown.HasBothBounds)
            return new ValueRange(Math.Max(unknown.Min, unknown.Max / BoundedSpan), unknown.Max);
        if (unknown.Guess != 0 && (isNearGuess || ChancesNearGuess()))
            return Around(Math.Abs(unknown.Guess));

        bool isPeriod = unknown.Spelling.Kind == SpellingKind.Reciprocal;
        return isPeriod ? new ValueRange(1 / rates.Max, 1 / rates.Min) : rates;
    }

    private bool ChancesNearGuess() => !fit.Problem.Model.HasFlows && random.Uniform() < ShareNearGuessWithoutFlows;
}
