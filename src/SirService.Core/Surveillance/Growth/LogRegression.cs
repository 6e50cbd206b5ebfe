using System.Runtime.CompilerServices;

namespace SirService.Core.Surveillance.Growth;

/// <summary>
/// Regresses the logarithm of a series on time. It keeps running sums, so that any stretch costs the same. Values that
/// are missing or not above 0 have no logarithm, and are left out. Stretches include both their ends.
/// </summary>
internal sealed class LogRegression
{
    private readonly Sums[] sumsBefore;

    public LogRegression(ReadOnlySpan<double> times, ReadOnlySpan<double?> values)
    {
        // Times are taken from the middle, which keeps the sums small.
        double middle = times[times.Length / 2];
        sumsBefore = new Sums[times.Length + 1];
        for (int i = 0; i < times.Length; i++)
        {
            double value = values[i] ?? 0;
            sumsBefore[i + 1] = value > 0 ? sumsBefore[i].With(times[i] - middle, Math.Log(value)) : sumsBefore[i];
        }
    }

    public int CountUsable(int start, int end) => (int)(sumsBefore[end + 1].Count - sumsBefore[start].Count);

    public LogLine Line(int start, int end)
    {
        var sums = sumsBefore[end + 1].Less(sumsBefore[start]);
        double timeSquares = sums.XX - (sums.X * sums.X / sums.Count);
        double logSquares = sums.YY - (sums.Y * sums.Y / sums.Count);
        double products = sums.XY - (sums.X * sums.Y / sums.Count);
        double residualSquares = Math.Max(0, logSquares - (products * products / timeSquares));
        return new LogLine(sums.Count, products / timeSquares, timeSquares, residualSquares);
    }

    /// <summary>Sums over points whose x is a time and whose y is a logarithm.</summary>
    private readonly record struct Sums(double Count, double X, double Y, double XX, double XY, double YY)
    {
        public Sums With(double x, double y) => new(Count + 1, X + x, Y + y, XX + (x * x), XY + (x * y), YY + (y * y));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Sums Less(in Sums other) =>
            new(Count - other.Count, X - other.X, Y - other.Y, XX - other.XX, XY - other.XY, YY - other.YY);
    }
}
