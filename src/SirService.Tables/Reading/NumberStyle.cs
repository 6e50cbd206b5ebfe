using System.Globalization;
using System.Text.RegularExpressions;
using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Containers;

namespace SirService.Tables.Reading;

/// <summary>Gathers what a file's numbers show about its decimal mark, and then reads them by it.</summary>
internal sealed partial class NumberStyle
{
    private static readonly string[] MissingWords =
    [
        "",
        ".",
        "..",
        "...",
        "na",
        "n/a",
        "n.a.",
        "#n/a",
        "#n/d",
        "nan",
        "null",
        "none",
        "nd",
        "n/d",
    ];

    private readonly Dictionary<char, string> inColumn = [],
        elsewhere = [];

    /// <summary>A value such as 1.200, whose mark could be either.</summary>
    public string? Undecided { get; private set; }

    public static bool IsMissing(string cell) => cell.Length < 12 && MissingWords.Contains(Words.Fold(cell));

    /// <summary>Whether the cell is a number by either mark. A dash is 0, as DATASUS TabNet writes it.</summary>
    public static bool IsNumber(string cell) => Read(cell, '.') is not null || Read(cell, ',') is not null;

    public static double? Read(string cell, char decimalMark)
    {
        if (cell.Length > 40)
            return null;
        string text = cell.StartsWith(Row.ExactMark)
            ? cell[1..]
            : Grouping().Replace(Words.Fold(cell).TrimStart('\''), "");
        if (text == "-")
            return 0;
        if (!cell.StartsWith(Row.ExactMark))
        {
            if (!(decimalMark == '.' ? WithPoint() : WithComma()).IsMatch(text))
                return null;
            text = text.Replace(decimalMark == '.' ? "," : ".", "", StringComparison.Ordinal).Replace(',', '.');
        }

        return
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
            ? value
            : null;
    }

    public void Observe(string cell, bool isValueColumn)
    {
        if (!cell.AsSpan().ContainsAny('.', ',') || cell.StartsWith(Row.ExactMark))
            return;
        bool byPoint = Read(cell, '.') is not null,
            byComma = Read(cell, ',') is not null;
        if (byPoint != byComma)
            (isValueColumn ? inColumn : elsewhere).TryAdd(byPoint ? '.' : ',', cell);
        else if (byPoint && isValueColumn)
            Undecided ??= cell;
    }

    /// <summary>The column's own evidence counts first, then the rest of the file's. With none, a mark before three digits separates thousands.</summary>
    public char DecimalMark(Locale? locale, List<Warning> warnings)
    {
        if (locale is not null)
            return locale.DecimalMark;
        if (inColumn.Count == 2)
            throw new InvalidInputException(
                "locale",
                $"The values mix decimal marks, as in {Names.Quote(inColumn['.'])} and {Names.Quote(inColumn[','])}. Write them all one way."
            );
        if (inColumn.Count == 1 || Undecided is null)
            return inColumn.Keys.FirstOrDefault('.');
        if (elsewhere.Count == 1)
            return elsewhere.Keys.First();

        char mark = Undecided.Contains('.') ? ',' : '.';
        warnings.Add(
            new(
                "thousands-assumed",
                $"Every mark in the values is followed by three digits, so {Names.Quote(Undecided)} was read as {Read(Undecided, mark)}. If it is a decimal mark, give locale."
            )
        );
        return mark;
    }

    [GeneratedRegex(@"(?<=^[-+]?[0-9]{1,3}([ '][0-9]{3})*)[ '](?=[0-9]{3}\b)")]
    private static partial Regex Grouping();

    [GeneratedRegex(
        @"^[-+]?(([0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]*)?|\.[0-9]+)(e[-+]?[0-9]+)?$"
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[-+]?(([0-9]+|[1-9][0-9]{0,2}(\.[0-9]{3})+)(,[0-9]*)?|,[0-9]+)(e[-+]?[0-9]+)?$")]
    private static partial Regex WithComma();
}
