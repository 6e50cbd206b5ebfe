namespace SirService.Core;

/// <summary>A request is wrong or past a limit. The service answers this with status 400.</summary>
public sealed class InvalidRequestException : ArgumentException
{
    internal InvalidRequestException(InvalidInputException invalid)
        : base(invalid.Message) =>
        Errors = invalid.Errors.ToDictionary(field => field.Key, IReadOnlyList<string> (field) => field.Value);

    /// <summary>Every fault, under the JSON path of its field, such as <c>interventions[0].multiply</c>.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Errors { get; }
}
