namespace SirService.Tables.Writing;

/// <summary>A formula without its equals sign, and its value for programs that do not recalculate.</summary>
internal sealed record Formula(string Text, double Value);
