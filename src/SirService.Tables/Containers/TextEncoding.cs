using System.Buffers;
using System.Text;

namespace SirService.Tables.Containers;

/// <summary>Tells UTF-8, UTF-16, UTF-32 and Windows-1252 apart.</summary>
internal static class TextEncoding
{
    private const int BlockLength = 1 << 16;
    private const int Windows1252 = 1252;

    // With this lead, either way, the rest of the file need not be read.
    private const int DecisiveLead = 100;

    public static Encoding Detect(Stream file)
    {
        byte[] buffer = new byte[BlockLength];
        file.Position = 0;
        var block = NextBlock(file, buffer);
        if (ShownByStart(block) is { } shown)
            return shown;

        // The first accent may come late in a file, and one stray byte does not undo UTF-8, so the whole file votes.
        long leadOfUtf8 = 0;
        while (!block.IsEmpty && Math.Abs(leadOfUtf8) < DecisiveLead)
        {
            leadOfUtf8 += VotesForUtf8(block);
            block = NextBlock(file, buffer);
        }

        return leadOfUtf8 >= 0 ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(Windows1252)!;
    }

    private static ReadOnlySpan<byte> NextBlock(Stream file, byte[] buffer)
    {
        int length = file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        return buffer.AsSpan(0, length);
    }

    // A byte-order mark, or the zero bytes that Latin letters have in UTF-16.
    private static Encoding? ShownByStart(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => null,
        };

    // Beyond ASCII, each valid sequence is a vote for and each invalid one a vote against.
    private static int VotesForUtf8(ReadOnlySpan<byte> bytes)
    {
        int votes = 0;
        while (true)
        {
            int beyondAscii = bytes.IndexOfAnyExceptInRange((byte)0, (byte)127);
            if (beyondAscii < 0)
                return votes;

            var status = Rune.DecodeFromUtf8(bytes[beyondAscii..], out _, out int length);
            votes += status == OperationStatus.Done ? 1 : -1;
            bytes = bytes[(beyondAscii + length)..];
        }
    }
}
