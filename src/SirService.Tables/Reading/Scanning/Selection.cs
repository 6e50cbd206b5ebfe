namespace SirService.Tables.Reading.Scanning;

/// <summary>The rows of one series.</summary>
/// <param name="choicesListed">How many texts of each label column to remember, for suggesting a filter.</param>
internal sealed class Selection(int choicesListed)
{
    private readonly List<HashSet<string>> choicesByLabel = [];
    private int indentOfRowAbove;
    private int startOfRowAbove;

    public List<ValueCell> Cells { get; } = [];

    /// <summary>The first texts that were seen in a label column.</summary>
    public IReadOnlyCollection<string> Choices(int label) => label < choicesByLabel.Count ? choicesByLabel[label] : [];

    public bool HasMoreChoices(int label) => Choices(label).Count > choicesListed;

    public void NoteLabel(int label, string text)
    {
        while (choicesByLabel.Count <= label)
            choicesByLabel.Add([]);
        if (!HasMoreChoices(label))
            choicesByLabel[label].Add(text);
    }

    /// <summary>A row that stands indented makes the one above it a total.</summary>
    public void StartRow(int indent)
    {
        if (indent > indentOfRowAbove)
        {
            for (int i = startOfRowAbove; i < Cells.Count; i++)
                Cells[i] = Cells[i] with { Totals = ValueCell.Subtotal };
        }

        indentOfRowAbove = indent;
        startOfRowAbove = Cells.Count;
    }
}
