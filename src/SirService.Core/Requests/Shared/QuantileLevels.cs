using System.Globalization;

namespace SirService.Core.Requests.Shared;

/// <summary>The quantiles that a request asks for, and their keys in a reply.</summary>
internal static class QuantileLevels
{
    public const int Most = 201;

    public static double[] Of(double[]? requested) =>
        [.. (requested ?? [0.025, 0.25, 0.5, 0.75, 0.975]).Distinct().Order()];

    public static Dictionary<string, T> Keyed<T>(double[] levels, Func<int, T> valueAt) =>
        levels
            .Index()
            .ToDictionary(level => level.Item.ToString(CultureInfo.InvariantCulture), level => valueAt(level.Index));
}
