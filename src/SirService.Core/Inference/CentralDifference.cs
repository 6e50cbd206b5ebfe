namespace SirService.Core.Inference;

/// <summary>Two points on either side of another, for the slope of something by one unknown.</summary>
internal readonly record struct CentralDifference(double[] Up, double[] Down, double Apart)
{
    // Near the cube root of a double's precision, where the errors of rounding and of curvature balance.
    private const double Nudge = 1e-5;

    /// <summary>Inside the bounds, where the unknown still answers to its nudge.</summary>
    public static CentralDifference Around(double[] point, int unknown, FitProblem fit)
    {
        double[] up = [.. point];
        double[] down = [.. point];
        up[unknown] = Math.Min(point[unknown] + Nudge, fit.Unknowns[unknown].Highest);
        down[unknown] = Math.Max(point[unknown] - Nudge, fit.Unknowns[unknown].Lowest);
        return new CentralDifference(up, down, up[unknown] - down[unknown]);
    }

    /// <summary>The slope of a quantity by each unknown; 0 where it has none.</summary>
    public static double[] Gradient(Func<double[], double> quantity, double[] point, FitProblem fit)
    {
        double[] gradient = new double[point.Length];
        for (int j = 0; j < point.Length; j++)
        {
            var difference = Around(point, j, fit);
            double slope = difference.Slope(quantity(difference.Up), quantity(difference.Down));
            gradient[j] = double.IsFinite(slope) ? slope : 0;
        }

        return gradient;
    }

    public double Slope(double above, double below) => (above - below) / Apart;

    public double[] Slopes(ReadOnlySpan<double> above, ReadOnlySpan<double> below)
    {
        double[] slopes = new double[above.Length];
        for (int i = 0; i < slopes.Length; i++)
            slopes[i] = Slope(above[i], below[i]);
        return slopes;
    }
}
