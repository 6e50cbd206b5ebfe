namespace SirService.Tests;

/// <summary>A few small changes to text, bytes or a list that was sound.</summary>
internal static class Mutations
{
    private static readonly string[] Fragments =
    [
        "(",
        ")",
        ",",
        ";",
        "\"",
        "\n",
        "-",
        "^",
        "*",
        "/",
        ".",
        "e",
        "0",
        "9",
        "99999999999",
        "1e999",
        "<",
        "&",
        "\0",
        "β",
        "²",
        "😀",
        " ",
        "Total",
        "..",
    ];

    public static int ChangeCount(Random random) => random.Next(1, 4);

    public static string Text(string text, Random random) =>
        new(Splice(text.ToCharArray(), random, foreign: () => random.Pick(Fragments).ToCharArray()));

    public static byte[] Bytes(byte[] bytes, Random random) =>
        Splice(bytes, random, foreign: () => [random.Pick<byte>(0, 0xFF, 0x7F, (byte)random.Next(256))]);

    /// <summary>Changes a list with nothing but its own items.</summary>
    public static T[] Items<T>(T[] items, Random random) => Splice(items, random, foreign: () => []);

    private static T[] Splice<T>(T[] items, Random random, Func<T[]> foreign)
    {
        int changes = ChangeCount(random);
        for (int change = 0; change < changes; change++)
            items = SpliceOnce(items, random, foreign);
        return items;
    }

    private static T[] SpliceOnce<T>(T[] items, Random random, Func<T[]> foreign)
    {
        int start = random.Next(items.Length + 1);
        int end = Math.Min(items.Length, start + random.Next(1, 12));

        T[] Inserted() => [.. items[..start], .. foreign(), .. items[start..]];
        T[] Overwritten() => [.. items[..start], .. foreign(), .. items[Math.Min(start + 1, end)..]];
        T[] Removed() => [.. items[..start], .. items[end..]];
        T[] Repeated() => [.. items[..end], .. items[start..]];
        T[] CutOff() => items[..start];

        return random.Next(12) switch
        {
            < 4 => Inserted(),
            < 7 => Overwritten(),
            < 9 => Removed(),
            < 11 => Repeated(),
            _ => CutOff(),
        };
    }
}
