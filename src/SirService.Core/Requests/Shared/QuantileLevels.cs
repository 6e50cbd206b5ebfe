using System.Globalization;

namespace SirService.Core.Requests.Shared;

/// <summary>The quantiles that a request asks for, and their keys in a reply.</summary>
internal static class QuantileLevels
{
    /// <summary>Enough for every half percent from 0 to 1.</summary>
    public const int Most = 201;

    // The median, and the ends of the central 50% and 95%.
    private static readonly double[] Default = [0.025, 0.25, 0.5, 0.75, 0.975];

    /// <summary>Each level once, ascending.</summary>
    public static double[] Of(double[]? requested) => [.. (requested ?? Default).Distinct().Order()];

    /// <summary>A value under each level's key, such as "0.975". It is asked for by the level's index.</summary>
    public static Dictionary<string, T> Keyed<T>(double[] levels, Func<int, T> valueAt)
    {
        Dictionary<string, T> keyed = new(levels.Length);
        foreach (var (index, level) in levels.Index())
            keyed.Add(level.ToString(CultureInfo.InvariantCulture), valueAt(index));
        return keyed;
    }
}
