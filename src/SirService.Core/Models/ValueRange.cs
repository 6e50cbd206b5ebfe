namespace SirService.Core.Models;

/// <summary>The numbers from one to another, both included. An open end is infinite.</summary>
internal readonly record struct ValueRange(double Min, double Max)
{
    /// <summary>Stands for "above 0" as a lower end. Its own reciprocal is still finite.</summary>
    public const double JustAboveZero = 1e-300;

    // No lower end this small is meant as a number of its own.
    private const double AsGoodAsZero = 1e-299;

    public static ValueRange Unbounded => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool StartsJustAboveZero => Min is > 0 and < AsGoodAsZero;

    public bool Contains(double value) => value >= Min && value <= Max;
}
