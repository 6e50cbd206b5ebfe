namespace SirService.Tables.Writing;

/// <summary>A table to write.</summary>
/// <param name="Name">Of its sheet.</param>
/// <param name="Header">A name for each column.</param>
/// <param name="Rows">Each cell is null, text, a double, a date, a truth value or a <see cref="Formula"/>.</param>
internal sealed record Table(string Name, string[] Header, IEnumerable<object?[]> Rows)
{
    /// <summary>Names for the cells of the second column, from the first row on.</summary>
    public string[] CellNames { get; init; } = [];

    public static Table OfColumns(string name, int rows, IEnumerable<(string Name, Func<int, object?> At)> columns)
    {
        var all = columns.ToArray();
        return new(
            name,
            Array.ConvertAll(all, column => column.Name),
            Enumerable.Range(0, rows).Select(row => Array.ConvertAll(all, column => column.At(row)))
        );
    }

    /// <summary>A for 0, Z for 25, AA for 26.</summary>
    public static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}

/// <summary>A formula without its equals sign, and its value for programs that do not recalculate.</summary>
internal sealed record Formula(string Text, double Value);
