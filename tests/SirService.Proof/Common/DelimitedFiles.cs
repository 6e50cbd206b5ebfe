using System.Text;

namespace SirService.Tests;

/// <summary>A table as a text file, with the separators, titles and encodings that users send.</summary>
internal static class DelimitedFiles
{
    public static byte[] Of(string[][] rows, Random random)
    {
        string separator = random.Pick(";", ",", "\t", "|");
        string title = random.Pick("", "Casos em 2024\n\n", $"sep={separator}\n");
        string lineBreak = random.Pick("\n", "\r\n", "\r");
        string footnote = random.Pick("", "\nFonte: inventada");
        var lines = rows.Select(row => string.Join(separator, row));
        string text = title + string.Join(lineBreak, lines) + footnote;

        var encoding = random.Pick(Encoding.UTF8, Encoding.UTF8, Encoding.Latin1, Encoding.Unicode);
        if (random.OneIn(3))
            text = Mutations.Text(text, random);
        return [.. encoding.Preamble, .. encoding.GetBytes(text)];
    }
}
