using SirService.Core.Models;

namespace SirService.Core.Inference;

/// <summary>
/// A value to estimate. It is searched on its logarithm where it cannot be negative, and otherwise on its inverse
/// hyperbolic sine, a logarithm that passes through zero. A point holds a coordinate on that scale for each unknown.
/// </summary>
/// <param name="Spelling">Its name; and its parameter, compartment or change point.</param>
/// <param name="Kind">What it is.</param>
/// <param name="Min">The smallest value allowed.</param>
/// <param name="Max">The largest value allowed.</param>
/// <param name="Guess">The value in the request: one start among others.</param>
internal sealed record Unknown(Spelling Spelling, UnknownKind Kind, double Min, double Max, double Guess)
{
    public const string ReportingRateName = "reportingRate";

    // Stands for 0 and for infinity on the scale of the search.
    private const double Reach = 40;

    // The room that is left to search in where a bound lies near that reach, or beyond it.
    private const double LeastRoom = 10;

    // The scale of a signed value is straight up to about a tenth of its guess, or up to this where that is 0.
    private const double UnitsInGuess = 10;
    private const double UnitWithoutGuess = 0.01;

    /// <summary>Which parameter, compartment or change point it belongs to.</summary>
    public int Index => Spelling.Index;

    /// <summary>How a message names it.</summary>
    public Phrase Label
    {
        get
        {
            if (Kind == UnknownKind.PhaseFactor)
                return $"the change {Index + 1} in transmission";

            return Phrase.Verbatim(Spelling.Name);
        }
    }

    public bool IsPositive => Min >= 0;

    public bool HasBothBounds => Min > double.MinValue && Max < double.MaxValue;

    /// <summary>The lowest coordinate that is searched.</summary>
    public double Lowest => Math.Max(ToSearch(Min), Math.Min(-Reach, Highest - LeastRoom));

    /// <summary>The highest coordinate that is searched.</summary>
    public double Highest => Math.Min(ToSearch(Max), Math.Max(Reach, ToSearch(Min) + LeastRoom));

    private double Unit => Guess == 0 ? UnitWithoutGuess : Math.Abs(Guess) / UnitsInGuess;

    public static Unknown InitialValue(ModelEquations model, int compartment, double guess)
    {
        var spelling = new Spelling(model.Compartments[compartment], compartment, SpellingKind.Direct);
        bool cannotBeNegative = model.HasFlows || model.AbleToRegrow.Contains(compartment);
        double min = cannotBeNegative ? 0 : double.NegativeInfinity;
        return new Unknown(spelling, UnknownKind.Initial, min, double.PositiveInfinity, guess);
    }

    public static Unknown ReportingRate(double guess)
    {
        var spelling = new Spelling(ReportingRateName, 0, SpellingKind.Direct);
        return new Unknown(spelling, UnknownKind.ReportingRate, Min: 0, Max: 1, guess);
    }

    public static Unknown PhaseFactor(int change)
    {
        var spelling = new Spelling("", change, SpellingKind.Direct);
        return new Unknown(spelling, UnknownKind.PhaseFactor, Min: 0, Max: double.PositiveInfinity, Guess: 1);
    }

    public double ToSearch(double value) => IsPositive ? Math.Log(value) : Math.Asinh(value / Unit);

    public double ToValue(double coordinate) =>
        NearestAllowed(IsPositive ? Math.Exp(coordinate) : Unit * Math.Sinh(coordinate));

    public double NearestAllowed(double value) => Math.Clamp(value, Min, Max);

    public double NearestSearched(double coordinate) => Math.Clamp(coordinate, Lowest, Highest);
}
