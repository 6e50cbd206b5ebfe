namespace SirService.Tables.Common;

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}
