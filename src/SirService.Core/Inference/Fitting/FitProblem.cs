using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Inference.Fitting;

/// <summary>One observed series. A compartment is read at each <paramref name="To"/>; a flow is counted from <paramref name="From"/> up to it.</summary>
/// <param name="Target">What was observed.</param>
/// <param name="From">For a flow, in model time.</param>
/// <param name="To">In model time.</param>
/// <param name="Values">Null where there is only a prediction to make.</param>
internal sealed record Observation(SeriesKey Target, double[] From, double[] To, double?[] Values)
{
    /// <summary>Null for all groups together.</summary>
    public int? Group { get; init; }

    /// <summary>The share that is reported; null for the fit's own, which may be estimated.</summary>
    public double? ReportingRate { get; init; }

    /// <summary>For running totals that are fitted by their differences: the first of them, from which predictions add up again.</summary>
    public double? FirstTotal { get; init; }
}

internal enum UnknownKind
{
    Parameter,
    Initial,
    ReportingRate,

    /// <summary>The transmission rate after a change point, over that before the first.</summary>
    PhaseFactor,
}

/// <summary>A value to estimate. It is searched on its logarithm where it cannot be negative.</summary>
/// <param name="Spelling">Its name; and its parameter, compartment or change point.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Min">The smallest value allowed.</param>
/// <param name="Max">The largest value allowed.</param>
/// <param name="Guess">The value in the request: one start among others.</param>
internal sealed record Unknown(Spelling Spelling, UnknownKind Kind, double Min, double Max, double Guess)
{
    // Stands for 0 and for infinity on the logarithmic scale.
    private const double Reach = 40;

    public bool IsPositive => Min >= 0;

    public double Lowest => Math.Max(ToSearch(Min), Math.Min(-Reach, Highest - 10));

    public double Highest => Math.Min(ToSearch(Max), Math.Max(Reach, ToSearch(Min) + 10));

    private double Unit => Guess == 0 ? 0.01 : Math.Abs(Guess) / 10;

    // The inverse hyperbolic sine is a logarithm that passes through zero.
    public double ToSearch(double value) => IsPositive ? Math.Log(value) : Math.Asinh(value / Unit);

    public double ToValue(double searched) =>
        Math.Clamp(IsPositive ? Math.Exp(searched) : Unit * Math.Sinh(searched), Min, Max);
}

/// <summary>A problem, what was observed of it, and what to estimate.</summary>
internal sealed record FitProblem(
    Problem Problem,
    Observation[] Observations,
    Unknown[] Unknowns,
    LikelihoodKind Likelihood
)
{
    /// <summary>An R0 that holds whatever the other parameters become.</summary>
    public double? HeldR0 { get; init; }

    public double ReportingRate { get; init; } = 1;

    /// <summary>Whether the first compartment gives up the people that an estimated initial value takes.</summary>
    public bool KeepsPopulation { get; init; }

    /// <summary>When the transmission rate changes, ascending. The last unknowns are the factors from these on.</summary>
    public double[] ChangeTimes { get; private init; } = [];

    public int KnownValues => Observations.Sum(each => each.Values.Count(value => value is not null));

    public FitProblem WithChanges(double[] times) =>
        this with
        {
            ChangeTimes = times,
            Unknowns =
            [
                .. Unknowns[..^ChangeTimes.Length],
                .. times.Select(
                    (_, k) =>
                        new Unknown(
                            new($"the change {k + 1} in transmission", k, SpellingKind.Direct),
                            UnknownKind.PhaseFactor,
                            0,
                            double.PositiveInfinity,
                            1
                        )
                ),
            ],
        };
}
