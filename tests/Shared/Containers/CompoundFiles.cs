using System.Text;

namespace SirService.Tests;

/// <summary>Writes an OLE compound file of one stream: its sectors, the directory, and the table of chains.</summary>
internal static class CompoundFiles
{
    private const int SectorLength = 512;
    private const int LinksInSector = SectorLength / sizeof(int);
    private const int TablesInHeader = 109;

    // A shorter stream would belong in sectors of another kind.
    private const int ShortestStream = 4096;

    private const int None = -1;
    private const int EndOfChain = -2;
    private const int OfTable = -3;

    private const byte StreamEntry = 2;
    private const byte RootEntry = 5;

    public static byte[] Of(string name, byte[] content)
    {
        int sectors = (Math.Max(content.Length, ShortestStream) / SectorLength) + 1;
        int tables = ((sectors + 1) / (LinksInSector - 1)) + 1;
        byte[] stream = Padded(content, sectors * SectorLength);

        byte[] root = Entry("Root Entry", RootEntry, child: 1, start: EndOfChain, length: 0);
        byte[] member = Entry(name, StreamEntry, child: None, start: 0, stream.Length);
        byte[] directory = Padded([.. root, .. member], SectorLength);

        int[] links =
        [
            .. Enumerable.Range(1, sectors - 1),
            EndOfChain,
            EndOfChain,
            .. Enumerable.Repeat(OfTable, tables),
        ];
        return
        [
            .. Header(directoryAt: sectors, tables),
            .. stream,
            .. directory,
            .. List(links, tables * LinksInSector),
        ];
    }

    private static byte[] Header(int directoryAt, int tables)
    {
        byte[] signature = Padded([0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1], 24);
        byte[] versionAndSectorSizes = Padded([0x3E, 0, 3, 0, 0xFE, 0xFF, 9, 0, 6, 0], 20);
        byte[] places = Bytes(tables, directoryAt, 0, ShortestStream, EndOfChain, 0, EndOfChain, 0);
        byte[] tablesAt = List([.. Enumerable.Range(directoryAt + 1, tables)], TablesInHeader);
        return [.. signature, .. versionAndSectorSizes, .. places, .. tablesAt];
    }

    private static byte[] Entry(string name, byte kind, int child, int start, int length)
    {
        byte[] letters = Encoding.Unicode.GetBytes(name + '\0');
        byte[] head = [.. Padded(letters, 64), (byte)letters.Length, 0, kind, 1, .. Bytes(None, None, child)];
        return [.. Padded(head, 116), .. Bytes(start, length, 0)];
    }

    private static byte[] List(int[] values, int count) =>
        Bytes([.. values, .. Enumerable.Repeat(None, count - values.Length)]);

    private static byte[] Bytes(params int[] values) => [.. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] Padded(byte[] bytes, int length) => [.. bytes, .. new byte[length - bytes.Length]];
}
