using MathNet.Numerics.Distributions;

namespace SirService.Core.Surveillance;

/// <summary>An exponential stretch; its interval is null with only two values.</summary>
internal sealed record Stretch(int StartIndex, int EndIndex, double Rate, double? Lower, double? Upper);

/// <summary>Straight lines through the logarithm of a series. Values that are missing or not above 0 have none, and are left out.</summary>
internal sealed class GrowthFit
{
    public const int FewestInFoundStretch = 3;

    // Running sums of 1, x, y, xx, xy and yy, so that any stretch costs the same.
    private readonly (double N, double X, double Y, double XX, double XY, double YY)[] sums;
    private readonly DataSeries series;

    public GrowthFit(DataSeries series)
    {
        (this.series, sums) = (series, new (double, double, double, double, double, double)[series.Count + 1]);
        double middle = series.Keys[series.Count / 2];
        for (int i = 0; i < series.Count; i++)
        {
            var (s, x, y) = (sums[i], series.Keys[i] - middle, Math.Log(series.Values[i] ?? 0));
            sums[i + 1] =
                series.Values[i] > 0 ? (s.N + 1, s.X + x, s.Y + y, s.XX + (x * x), s.XY + (x * y), s.YY + (y * y)) : s;
        }
    }

    public int Usable(int start, int end) => (int)(sums[end + 1].N - sums[start].N);

    /// <summary>Both ends included; it needs two usable values.</summary>
    public Stretch Fit(int start, int end)
    {
        // From the stretch's own values, since running sums lose digits far into a long series.
        var (count, slope, spread, squares) = new GrowthFit(
            new(series.Keys[start..(end + 1)], series.Values[start..(end + 1)], false)
        ).Line(0, end - start);
        double? margin =
            count > 2 ? StudentT.InvCDF(0, 1, count - 2, 0.975) * Math.Sqrt(squares / (count - 2) / spread) : null;
        slope = Math.Abs(slope) * (series.Keys[end] - series.Keys[start]) < 1e-12 ? 0 : slope;
        return new(start, end, slope, slope - margin, slope + margin);
    }

    /// <summary>The stretches with the least squares in all, by dynamic programming. Neighbours share the entry at their break.</summary>
    public Stretch[] Find(int count, Budget budget)
    {
        int length = series.Count;
        double[] best = [0, .. Enumerable.Repeat(double.PositiveInfinity, length - 1)];
        int[][] starts = [.. Enumerable.Range(0, count).Select(_ => new int[length])];
        foreach (int[] startOf in starts)
        {
            for (int end = length - 1; end >= 0; end--)
            {
                budget.Check();
                best[end] = double.PositiveInfinity;
                for (int start = 0; start < end && Usable(start, end) >= FewestInFoundStretch; start++)
                {
                    if (
                        best[start] < best[end]
                        && best[start] + Line(start, end).Squares is var total
                        && total < best[end]
                    )
                        (best[end], startOf[end]) = (total, start);
                }
            }
        }

        var stretches = new Stretch[count];
        for (int k = count - 1, end = length - 1; k >= 0; end = starts[k--][end])
            stretches[k] = Fit(starts[k][end], end);
        return stretches;
    }

    private (double Count, double Slope, double Spread, double Squares) Line(int start, int end)
    {
        var (a, b) = (sums[start], sums[end + 1]);
        double n = b.N - a.N,
            x = b.X - a.X,
            y = b.Y - a.Y,
            spread = b.XX - a.XX - (x * x / n),
            together = b.XY - a.XY - (x * y / n);
        return (n, together / spread, spread, Math.Max(0, b.YY - a.YY - (y * y / n) - (together * together / spread)));
    }
}
