using System.Text;
using Parquet.Data;
using SirService.Tables.Containers.Shared;

namespace SirService.Tables.Containers.Records;

/// <summary>
/// Gives each cell of a Parquet column as its place in a list of texts, which grows as cells are taken.
/// </summary>
internal sealed class ParquetCells(List<string> texts, bool mayBeNull, int firstRow)
{
    public IEnumerable<int> Of(RawColumnData data) =>
        data switch
        {
            RawColumnData<ReadOnlyMemory<char>> letters => Shared(CellsOf(letters)),
            RawColumnData<ReadOnlyMemory<byte>> bytes => Shared(CellsOf(bytes).Select(AsLetters)),
            RawColumnData<int> values => Written(values),
            RawColumnData<long> values => Written(values),
            RawColumnData<double> values => Written(values),
            RawColumnData<float> values => Written(values),
            RawColumnData<decimal> values => Written(values),
            RawColumnData<DateTime> values => Written(values),
            RawColumnData<DateOnly> values => Written(values),
            RawColumnData<bool> values => Written(values),
            RawColumnData<short> values => Written(values),
            RawColumnData<sbyte> values => Written(values),
            RawColumnData<byte> values => Written(values),
            RawColumnData<ushort> values => Written(values),
            RawColumnData<uint> values => Written(values),
            RawColumnData<ulong> values => Written(values),
            _ => Shared(Enumerable.Repeat<ReadOnlyMemory<char>?>(null, int.MaxValue)),
        };

    private static ReadOnlyMemory<char>? AsLetters(ReadOnlyMemory<byte>? bytes) =>
        Encoding.UTF8.GetString(bytes.GetValueOrDefault().Span).AsMemory();

    private IEnumerable<T?> CellsOf<T>(RawColumnData<T> data)
        where T : struct =>
        mayBeNull
            ? data.NullableValues.Skip(firstRow)
            : Enumerable.Range(firstRow, data.Values.Length - firstRow).Select(row => (T?)data.Values[row]);

    private IEnumerable<int> Shared(IEnumerable<ReadOnlyMemory<char>?> cells)
    {
        var known = new Dictionary<string, int>().GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var cell in cells)
        {
            if (!known.TryGetValue(cell.GetValueOrDefault().Span, out int place))
            {
                string text = cell.GetValueOrDefault().ToString();
                place = known.Dictionary[text] = Add(text);
            }

            yield return place;
        }
    }

    private IEnumerable<int> Written<T>(RawColumnData<T> data)
        where T : struct
    {
        Dictionary<T, int> known = [];
        int empty = Add("");
        foreach (var cell in CellsOf(data))
        {
            int place = empty;
            if (cell is { } value && !known.TryGetValue(value, out place))
                place = known[value] = Add(CellText.Of(value));
            yield return place;
        }
    }

    private int Add(string text)
    {
        texts.Add(text);
        return texts.Count - 1;
    }
}
