namespace SirService.Tables.Reading;

internal enum Duplicates
{
    Sum,
    First,
    Last,
}
