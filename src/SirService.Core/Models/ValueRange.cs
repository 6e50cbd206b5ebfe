namespace SirService.Core.Models;

/// <summary>The numbers from one to another, both included. An open end is infinite.</summary>
internal readonly record struct ValueRange(double Min, double Max)
{
    public static ValueRange Unbounded => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool Contains(double value) => value >= Min && value <= Max;
}
