using SirService.Tables.Reading.Cells;

namespace SirService.Tables.Reading.Scanning;

/// <summary>The period cells of a row; the period is null where they give none.</summary>
internal sealed record Stamp(string Text, Period? Period);
