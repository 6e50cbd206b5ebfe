using MathNet.Numerics.Distributions;

namespace SirService.Core.Surveillance.Growth;

/// <summary>Fits exponential stretches to a series. A stretch includes both its ends.</summary>
internal sealed class GrowthFit(DataSeries series)
{
    /// <summary>A line needs two points.</summary>
    public const int FewestInStretch = 2;

    // Two points always lie on a line, so a search for the least squares would favour such stretches.
    private const int FewestInFoundStretch = 3;

    // The upper end of a 95% interval.
    private const double UpperLevel = 0.975;

    // A logarithm that changes by less than this over a whole stretch shows rounding, and no growth.
    private const double NegligibleChange = 1e-12;

    private readonly LogRegression regression = new(series.Keys, series.Values);

    /// <summary>How many usable values it takes to find this many stretches.</summary>
    public static int FewestToFind(int count) => (count * (FewestInFoundStretch - 1)) + 1;

    /// <summary>How many values of a stretch are above 0, and so have a logarithm.</summary>
    public int CountUsable(int start, int end) => regression.CountUsable(start, end);

    /// <summary>It needs <see cref="FewestInStretch"/> usable values.</summary>
    public Stretch Fit(int start, int end)
    {
        // From the stretch's own values, since running sums lose digits far into a long series.
        Range entries = start..(end + 1);
        var line = new LogRegression(series.Keys.AsSpan(entries), series.Values.AsSpan(entries)).Line(0, end - start);

        double duration = series.Keys[end] - series.Keys[start];
        double rate = Math.Abs(line.Slope) * duration < NegligibleChange ? 0 : line.Slope;
        double degreesOfFreedom = line.Count - FewestInStretch;
        if (degreesOfFreedom <= 0)
            return new Stretch(start, end, rate, Lower: null, Upper: null);

        double standardError = Math.Sqrt(line.ResidualSquares / degreesOfFreedom / line.TimeSquares);
        double margin = StudentT.InvCDF(0, 1, degreesOfFreedom, UpperLevel) * standardError;
        return new Stretch(start, end, rate, rate - margin, rate + margin);
    }

    /// <summary>
    /// The stretches with the least squares in all, by dynamic programming. Neighbours share the entry at their break.
    /// </summary>
    public Stretch[] Find(int count, Budget budget)
    {
        // The least squares with which the stretches so far reach each entry. With none, only the first is reached.
        double[] leastSquares = new double[series.Count];
        leastSquares.AsSpan(1).Fill(double.PositiveInfinity);

        int[][] bestStarts = new int[count][];
        for (int k = 0; k < count; k++)
            bestStarts[k] = AddStretch(leastSquares, budget);

        var stretches = new Stretch[count];
        int end = series.Count - 1;
        for (int k = count - 1; k >= 0; k--)
        {
            int start = bestStarts[k][end];
            stretches[k] = Fit(start, end);
            end = start;
        }

        return stretches;
    }

    /// <summary>Updates the least squares for one more stretch, and returns its best start for each end.</summary>
    private int[] AddStretch(double[] leastSquares, Budget budget)
    {
        int[] bestStart = new int[series.Count];

        // Backwards, so that the entries before an end still hold the figures for one stretch fewer.
        for (int end = series.Count - 1; end >= 0; end--)
        {
            budget.Check();
            double least = double.PositiveInfinity;
            for (int start = 0; start < end && CountUsable(start, end) >= FewestInFoundStretch; start++)
            {
                if (leastSquares[start] >= least)
                    continue;

                double total = leastSquares[start] + regression.Line(start, end).ResidualSquares;
                if (total < least)
                {
                    least = total;
                    bestStart[end] = start;
                }
            }

            leastSquares[end] = least;
        }

        return bestStart;
    }
}
