namespace SirService.Core;

/// <summary>Something that is legal but probably not meant.</summary>
/// <param name="Code">A stable identifier, such as <c>default-parameter</c>.</param>
/// <param name="Message">What was noticed and what to do about it.</param>
internal sealed record Warning(string Code, string Message);
