
namespace SirService.Tables.Reading;

/// <summary>A value cell with its period, as written. Texts are shared between readings, which keeps millions of them small.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="When">Its row's period cells.</param>
/// <param name="Column">Its column.</param>
/// <param name="Value">The cell.</param>
/// <param name="Totals">How many cells of its row say "Total", or more than any where the next row stands indented under it.</param>
/// <param name="Blanks">Which of the first label columns are empty in its row, as a set of bits.</param>
internal readonly record struct Reading(int Line, Stamp When, int Column, string Value, short Totals, ushort Blanks);

/// <summary>The rows of one series.</summary>
/// <param name="choicesListed">How many texts of each label column to remember, for suggesting a filter.</param>
internal sealed class Selection(int choicesListed)
{
    private readonly List<HashSet<string>> choices = [];
    private (int Indent, int FirstReading) above;

    public List<Reading> Readings { get; } = [];

    public IReadOnlyCollection<string> Choices(int label) => label < choices.Count ? choices[label] : [];

    public bool HasMore(int label) => Choices(label).Count > choicesListed;

    public void NoteLabel(int label, string text)
    {
        while (choices.Count <= label)
            choices.Add([]);
        if (!HasMore(label))
            choices[label].Add(text);
    }

    /// <summary>A row that stands indented makes the one above it a total.</summary>
    public void StartRow(int indent)
    {
        for (int i = above.FirstReading; indent > above.Indent && i < Readings.Count; i++)
            Readings[i] = Readings[i] with { Totals = short.MaxValue };
        above = (indent, Readings.Count);
    }
}
