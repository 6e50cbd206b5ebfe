using SirService.Core;

namespace SirService.Tables.Common;

internal static class Question
{
    public const int MostChoices = 60;

    /// <summary>A fault that one of these values of an option would settle.</summary>
    public static InvalidInputException About(string option, string message, IEnumerable<string> choices) =>
        new(option, message) { Choices = new() { [option] = [.. choices.Take(MostChoices)] } };
}
