namespace SirService.Core.Surveillance;

/// <summary>Stands in for missing values, where a method needs a value at every entry.</summary>
internal static class MissingValues
{
    /// <summary>
    /// With each missing value on the straight line between its neighbours or, at either end, at the nearest known
    /// one. Where none is known, all are 0.
    /// </summary>
    public static double[] Bridged(double?[] values)
    {
        double[] bridged = new double[values.Length];
        int? lastKnown = null;
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] is not { } value)
                continue;

            bridged[i] = value;
            if (lastKnown is { } before)
                DrawLine(bridged, before, i);
            else
                bridged.AsSpan(0, i).Fill(value);
            lastKnown = i;
        }

        if (lastKnown is { } last)
            bridged.AsSpan(last + 1).Fill(bridged[last]);
        return bridged;
    }

    private static void DrawLine(double[] values, int from, int to)
    {
        for (int i = from + 1; i < to; i++)
            values[i] = double.Lerp(values[from], values[to], (double)(i - from) / (to - from));
    }
}
