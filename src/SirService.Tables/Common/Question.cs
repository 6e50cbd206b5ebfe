using SirService.Core;

namespace SirService.Tables.Common;

/// <summary>Words the faults that leave the caller a choice.</summary>
internal static class Question
{
    /// <summary>Keeps a reply short, however many columns or sheets a file has.</summary>
    public const int MostChoices = 60;

    /// <summary>A fault that one of these values of an option would settle.</summary>
    public static InvalidInputException About(string option, Phrase message, IEnumerable<string> choices) =>
        new(option, message) { Choices = new() { [option] = [.. choices.Take(MostChoices)] } };

    /// <summary>One or more alternatives, as in "a or b or c".</summary>
    public static Phrase AnyOf(Phrase[] alternatives)
    {
        if (alternatives is [var only])
            return only;

        // Halving keeps the nesting shallow, even for thousands.
        int half = alternatives.Length / 2;
        return $"{AnyOf(alternatives[..half])} or {AnyOf(alternatives[half..])}";
    }
}
