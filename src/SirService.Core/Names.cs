namespace SirService.Core;

/// <summary>Finds the name that a caller meant, or says which one they may have meant.</summary>
internal static class Names
{
    private const int FewEnoughToList = 16;
    private const int LongestQuoted = 80;
    private const int MostCompared = 4096;

    /// <summary>The exact match, else the only match in another letter case, else -1.</summary>
    public static int IndexOf(IReadOnlyList<string> known, string name)
    {
        name = known.Contains(name) ? name : name.Trim();
        int found = -1,
            matches = 0;
        for (int i = 0; i < known.Count; i++)
        {
            if (!known[i].Equals(name, StringComparison.OrdinalIgnoreCase))
                continue;
            if (known[i] == name)
                return i;
            (found, matches) = (i, matches + 1);
        }

        return matches == 1 ? found : -1;
    }

    /// <summary>As <see cref="IndexOf"/>, adding a fault where there is no match.</summary>
    public static int Find(IReadOnlyList<string> known, string name, string kind, Faults faults, string path)
    {
        int index = IndexOf(known, name);
        if (index < 0 && !faults.IsFull)
            faults.Add(path, Unknown(kind, name, known));
        return index;
    }

    public static string Unknown(string kind, string name, IReadOnlyList<string> known)
    {
        string message = $"There is no {kind} {Quote(name)}.";
        if (known.Count == 0)
            return $"{message} There are none to choose from.";

        string nearest = known.Take(MostCompared).MinBy(candidate => Distance(Shorten(name), Shorten(candidate)))!;
        message += $" The nearest is {Quote(nearest)}.";
        return known.Count is > 1 and <= FewEnoughToList
            ? $"{message} Choose from: {string.Join(", ", known.Select(Shorten))}."
            : message;
    }

    public static string Quote(string text) => $"'{Shorten(text)}'";

    public static string Shorten(string text) =>
        text.Length <= LongestQuoted
            ? text
            : string.Concat(
                text.AsSpan(0, char.IsHighSurrogate(text[LongestQuoted - 1]) ? LongestQuoted - 1 : LongestQuoted),
                "…"
            );

    // Optimal string alignment distance, with a bonus for a shared start so that "Infected" finds "I".
    private static double Distance(string typed, string known)
    {
        string a = typed.ToUpperInvariant(),
            b = known.ToUpperInvariant();
        int[] twoBack = new int[b.Length + 1],
            previous = [.. Enumerable.Range(0, b.Length + 1)],
            row = new int[b.Length + 1];
        for (int i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(
                    Math.Min(previous[j], row[j - 1]) + 1,
                    previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    row[j] = Math.Min(row[j], twoBack[j - 2] + 1);
            }

            (twoBack, previous, row) = (previous, row, twoBack);
        }

        int shared = a.AsSpan().CommonPrefixLength(b);
        double swapBonus = a.Length == b.Length ? 0.25 : 0;
        return previous[b.Length] - swapBonus - (shared >= 4 ? shared : 0.1 * shared);
    }
}
