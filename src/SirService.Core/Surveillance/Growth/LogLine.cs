namespace SirService.Core.Surveillance.Growth;

/// <summary>A least-squares line through the logarithms of some values.</summary>
/// <param name="Count">How many values there are.</param>
/// <param name="Slope">Per unit of time.</param>
/// <param name="TimeSquares">The sum of squares of the times about their mean.</param>
/// <param name="ResidualSquares">The sum of squares of the logarithms about the line.</param>
internal readonly record struct LogLine(double Count, double Slope, double TimeSquares, double ResidualSquares);
