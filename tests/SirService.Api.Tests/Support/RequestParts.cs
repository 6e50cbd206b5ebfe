using System.Text.Json;

namespace SirService.Tests;

/// <summary>Writes computed values as JSON, to be put into a request.</summary>
internal static class RequestParts
{
    private static readonly DateOnly FirstSunday = new(2024, 1, 7);

    public static string List<T>(IEnumerable<T> values) => JsonSerializer.Serialize(values);

    /// <summary>The fields of a series by time. Each value stands at the end of its period.</summary>
    public static string Timed<T>(IReadOnlyCollection<T> values, int daysApart = 1)
    {
        var times = Enumerable.Range(1, values.Count).Select(period => period * daysApart);
        return $"'times': {List(times)}, 'values': {List(values)}";
    }

    /// <summary>The fields of a series by date, from Sunday, 7 January 2024.</summary>
    public static string Dated<T>(IReadOnlyCollection<T> values, int daysApart = 1)
    {
        var dates = Enumerable.Range(0, values.Count).Select(period => FirstSunday.AddDays(period * daysApart));
        return $"'dates': {List(dates)}, 'values': {List(values)}";
    }
}
