using SirService.Core;

namespace SirService.Tables.Reading;

/// <summary>The values that fall on one date or time.</summary>
internal sealed class Merged
{
    public int Rows { get; private set; }

    public double? First { get; private set; }

    public double? Last { get; private set; }

    public double? Sum { get; private set; }

    public double Largest { get; private set; }

    public void Add(double? value)
    {
        (First, Last) = (Rows++ == 0 ? value : First, value);
        (Sum, Largest) = (value is null ? Sum : (Sum ?? 0) + value, Math.Max(Largest, value ?? 0));
    }
}

/// <summary>Brings the rows that share a date to one value, or says why it will not.</summary>
internal sealed class Merge(Scan scan, Selection selection, Layout layout, Duplicates? rule)
{
    private readonly double[] whereBlank = new double[16],
        whereNamed = new double[16];

    public SortedDictionary<double, Merged> ByKey { get; } = [];

    public void Add(double key, double? value, ushort blanks)
    {
        (ByKey.TryGetValue(key, out var merged) ? merged : ByKey[key] = new()).Add(value);
        for (int i = 0; rule == Duplicates.Sum && i < whereBlank.Length; i++)
            ((blanks >> i & 1) == 1 ? whereBlank : whereNamed)[i] += Math.Abs(value ?? 0);
    }

    public double? ValueOf(Merged merged) =>
        rule switch
        {
            Duplicates.Sum => merged.Sum,
            Duplicates.Last => merged.Last,
            _ => merged.First,
        };

    public void Check(Func<double, string> describe)
    {
        var repeated = ByKey.Where(each => each.Value.Rows > 1).ToList();
        if (repeated.Count == 0)
            return;
        if (rule is null)
        {
            throw new InvalidInputException(
                "duplicates",
                $"{describe(repeated[0].Key)} stands in {repeated[0].Value.Rows} rows{(repeated.Count > 1 ? $", and {repeated.Count - 1} more repeat too" : "")}. "
                    + $"{Filters()}To combine rows, give duplicates=sum, first or last."
            )
            {
                Choices = new()
                {
                    ["filter"] =
                    [
                        .. Telling()
                            .SelectMany(i =>
                                selection
                                    .Choices(i)
                                    .Take(30)
                                    .Select(choice =>
                                        $"{layout.Columns[scan.Labels[i]]}:{choice[Words.Indent(choice)..]}"
                                    )
                            ),
                    ],
                    ["duplicates"] = ["sum", "first", "last"],
                },
            };
        }

        if (rule != Duplicates.Sum)
            return;

        // A row with a blank place name that weighs as much as the named ones is their subtotal.
        foreach (var (i, column) in scan.Labels.Take(whereBlank.Length).Index())
        {
            if (
                IsText(i)
                && whereNamed[i] > 0
                && whereBlank[i] >= 0.5 * whereNamed[i]
                && 2 * repeated.Count > ByKey.Count
            )
                throw new InvalidInputException(
                    "filter",
                    $"The rows with an empty {Names.Quote(layout.Columns[column])} look like totals of the others, so a sum would count cases twice. "
                        + $"Take just those with filter={layout.Columns[column]}: and nothing after the colon. {Filters()}"
                );
        }

        var telling = repeated.FindAll(each => each.Value is { Rows: > 2, Largest: >= 10 });
        if (
            telling.Count >= 3
            && telling.Count(each =>
                Math.Abs(each.Value.Sum!.Value - (2 * each.Value.Largest)) <= 0.002 * each.Value.Largest
            )
                >= 0.8 * telling.Count
        )
            throw new InvalidInputException(
                "filter",
                $"On nearly every date one row is the sum of the others, so a sum would count cases twice. {Filters()}"
            );
    }

    private bool IsText(int label) =>
        selection
            .Choices(label)
            .Any(choice =>
                !NumberStyle.IsNumber(choice)
                && !NumberStyle.IsMissing(choice)
                && Period.Parse(choice, Unit.None) is null
            );

    // The columns by which rows differ.
    private IEnumerable<int> Telling()
    {
        var columns = Enumerable.Range(0, scan.Labels.Length).Where(i => selection.Choices(i).Count > 1).ToList();
        return (columns.Exists(IsText) ? columns.FindAll(IsText) : columns.FindAll(i => !selection.HasMore(i))).Take(6);
    }

    private string Filters()
    {
        var listed = Telling()
            .Select(i =>
                $"{Names.Shorten(layout.Columns[scan.Labels[i]])} ({string.Join(", ", selection.Choices(i).Take(30).Select(choice => Names.Quote(choice[Words.Indent(choice)..])))}{(selection.HasMore(i) ? ", …" : "")})"
            )
            .ToList();
        return listed.Count == 0 ? "" : $"To choose rows, give filter=column:text for {string.Join(" or ", listed)}. ";
    }
}
