namespace SirService.Tables.Reading.Cells;

/// <summary>What a column's name says that its numbers count: under "week", 12 is the twelfth week.</summary>
internal enum Unit
{
    None,
    Year,
    Month,
    Week,
    Day,
    Date,
    Time,
}
