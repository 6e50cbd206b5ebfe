using SirService.Core;
using SirService.Core.Surveillance;
using SirService.Tables.Reading.Scanning;

namespace SirService.Tables.Reading;

/// <summary>Brings the rows that share a date to one value, or says why it will not.</summary>
internal sealed class Merge(ScannedTable table, Selection selection)
{
    private readonly Duplicates? rule = table.Options.Duplicates;
    private readonly SortedDictionary<double, MergedValues> byKey = [];
    private readonly FilterAdvice advice = new(table, selection);
    private readonly DoubleCountCheck doubleCounts = new(table, selection);

    public void Add(double key, double? value, ValueCell cell)
    {
        if (!byKey.TryGetValue(key, out var merged))
        {
            merged = new();
            byKey[key] = merged;
        }

        merged.Add(value);
        if (rule == Duplicates.Sum)
            doubleCounts.Weigh(cell, value ?? 0);
    }

    /// <exception cref="InvalidInputException">Rows cannot be combined, or none has a value.</exception>
    public DataSeries ToSeries()
    {
        double[] repeatedKeys = [.. byKey.Where(each => each.Value.Rows > 1).Select(each => each.Key)];
        if (repeatedKeys.Length > 0 && rule is null)
            throw RuleNeeded(repeatedKeys);
        if (rule == Duplicates.Sum)
            doubleCounts.RefuseTotals(byKey.Values);
        if (byKey.Values.All(merged => merged.Sum is null))
            throw new InvalidInputException("value", $"The rows that were chosen hold no values.");

        double?[] values = [.. byKey.Values.Select(merged => merged.CombinedBy(rule))];
        return new([.. byKey.Keys], values, IsDated: !table.AreTimes);
    }

    private InvalidInputException RuleNeeded(double[] repeatedKeys)
    {
        Phrase remedy = $"To combine rows, give duplicates=sum, first or last.";
        return new("duplicates", $"{Repetition(repeatedKeys)} {advice.Sentence()}{remedy}")
        {
            Choices = new() { ["filter"] = advice.Filters(), ["duplicates"] = ["sum", "first", "last"] },
        };
    }

    private Phrase Repetition(double[] repeatedKeys)
    {
        var first = Describe(repeatedKeys[0]);
        int rows = byKey[repeatedKeys[0]].Rows;
        if (repeatedKeys.Length == 1)
            return $"{first} stands in {rows} rows.";

        return $"{first} stands in {rows} rows, and {repeatedKeys.Length - 1} more repeat too.";
    }

    private Phrase Describe(double key)
    {
        if (table.AreTimes)
            return $"The time {key}";

        return $"The date {DataSeries.DateOf(key):yyyy-MM-dd}";
    }
}
