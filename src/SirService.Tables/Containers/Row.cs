namespace SirService.Tables.Containers;

/// <summary>A row of cells, trimmed, with "" beyond its end. It is valid until the next is read.</summary>
internal readonly struct Row(int line, int count, Func<int, string> cellAt)
{
    /// <summary>Starts a number that was stored as one, so that its decimal point is not in question.</summary>
    public const char ExactMark = '\u200B';

    /// <summary>Where a person finds it in the file, from 1.</summary>
    public int Line => line;

    public int Count => count;

    public string this[int column] => column < count ? cellAt(column).Trim() : "";

    /// <summary>A copy that stays valid.</summary>
    public Row Copy()
    {
        string[] cells = [.. Cells()];
        return new(line, count, column => cells[column]);
    }

    public IEnumerable<string> Cells()
    {
        for (int column = 0; column < count; column++)
            yield return this[column];
    }
}
