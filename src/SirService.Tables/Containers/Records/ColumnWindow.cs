using System.Buffers;
using System.Numerics;

namespace SirService.Tables.Containers.Records;

/// <summary>Consecutive cells of one column. Each different text is held once, and each cell is its number.</summary>
internal sealed class ColumnWindow
{
    // A string's header, and its entries in the list and the dictionary while it is read.
    private const int BytesBesideText = 64;

    private readonly int firstRow;
    private readonly int rows;
    private readonly string[] texts;
    private readonly Array codes;

    /// <summary>Takes cells until they end or fill the room, and at least one.</summary>
    /// <param name="cells">Gives each cell's place in the list of texts, and adds a text that is new.</param>
    /// <param name="firstRow">Of the first cell.</param>
    /// <param name="mostRows">How many are wanted.</param>
    /// <param name="mostBytes">The room.</param>
    public ColumnWindow(Func<List<string>, IEnumerable<int>> cells, int firstRow, int mostRows, long mostBytes)
    {
        List<string> known = [];
        int[] places = ArrayPool<int>.Shared.Rent(mostRows);
        long textBytes = 0;
        int textsCounted = 0;
        foreach (int place in cells(known))
        {
            places[rows++] = place;
            for (; textsCounted < known.Count; textsCounted++)
                textBytes += BytesBesideText + ((long)sizeof(char) * known[textsCounted].Length);

            Bytes = textBytes + ((long)rows * BytesInCode(known.Count));
            if (rows == mostRows || Bytes >= mostBytes)
                break;
        }

        this.firstRow = firstRow;
        texts = [.. known];
        codes = BytesInCode(texts.Length) switch
        {
            sizeof(byte) => Narrowed<byte>(places.AsSpan(0, rows)),
            sizeof(ushort) => Narrowed<ushort>(places.AsSpan(0, rows)),
            _ => places[..rows],
        };
        ArrayPool<int>.Shared.Return(places);
    }

    /// <summary>About how much memory it takes.</summary>
    public long Bytes { get; }

    public string this[int row] =>
        codes switch
        {
            byte[] small => texts[small[row - firstRow]],
            ushort[] middling => texts[middling[row - firstRow]],
            _ => texts[((int[])codes)[row - firstRow]],
        };

    public bool Has(int row) => row >= firstRow && row - firstRow < rows;

    private static int BytesInCode(int texts) =>
        texts switch
        {
            <= byte.MaxValue => sizeof(byte),
            <= ushort.MaxValue => sizeof(ushort),
            _ => sizeof(int),
        };

    private static T[] Narrowed<T>(ReadOnlySpan<int> places)
        where T : IBinaryInteger<T>
    {
        var narrow = new T[places.Length];
        for (int row = 0; row < narrow.Length; row++)
            narrow[row] = T.CreateTruncating(places[row]);
        return narrow;
    }
}
