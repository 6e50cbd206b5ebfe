using System.Globalization;
using SirService.Core;

namespace SirService.Api.Http.Formats;

/// <summary>What to draw, with no notion of how. Where it is dated, x is a day number.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, bool IsDated, IEnumerable<Curve> Curves)
{
    public string? Subtitle { get; init; }

    public IEnumerable<(string Name, double From, double To)> Periods { get; init; } = [];

    /// <summary>A level to mark across the chart.</summary>
    public double? Rule { get; init; }
}

internal enum Marker
{
    None,
    Dot,
    Filled,
    Hollow,
}

/// <summary>A line, or points where it has a marker. NaN is a gap.</summary>
internal sealed record Curve(string Name, double[] X, double[] Y)
{
    public Marker Marker { get; init; }

    /// <summary>The widest first.</summary>
    public (double Share, double[] Low, double[] High)[] Bands { get; init; } = [];

    /// <summary>The median as a line where it was asked for, inside a band for each pair of levels from the outside in.</summary>
    public static Curve OfQuantiles(string name, double[] x, Dictionary<string, Column> quantiles)
    {
        var levels = quantiles
            .Select(each => (Level: double.Parse(each.Key, CultureInfo.InvariantCulture), Values: each.Value))
            .ToList();
        Column? line =
            quantiles.TryGetValue("0.5", out var median) ? median
            : levels.Count == 1 ? levels[0].Values
            : null;
        return new(levels.Count == 1 ? $"{name} q{quantiles.Keys.First()}" : name, x, line?.ToArray() ?? [])
        {
            Bands =
            [
                .. Enumerable
                    .Range(0, Math.Min(4, levels.Count / 2))
                    .Select(i =>
                        (
                            levels[^(i + 1)].Level - levels[i].Level,
                            levels[i].Values.ToArray(),
                            levels[^(i + 1)].Values.ToArray()
                        )
                    ),
            ],
        };
    }

    public static double[] WithGaps(IEnumerable<double?> values) => [.. values.Select(value => value ?? double.NaN)];

    public static double[] Days(IEnumerable<DateOnly> dates) => [.. dates.Select(date => (double)date.DayNumber)];
}
