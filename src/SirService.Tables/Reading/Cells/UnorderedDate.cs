namespace SirService.Tables.Reading.Cells;

/// <summary>The numbers of a date such as 01/02/20, as written. One such as 01/02 has no third.</summary>
internal readonly record struct UnorderedDate(int First, int Second, int? Third);
