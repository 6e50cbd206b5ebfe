namespace SirService.Core.Requests.Planning;

/// <summary>A list in a request that picks some of the known names.</summary>
internal static class NameList
{
    /// <summary>The index of each name, once and ascending. One that is not known is a fault at its place.</summary>
    public static int[] Indices(IReadOnlyList<string> known, string[] names, Phrase kind, Faults faults, string path)
    {
        SortedSet<int> indices = [];
        foreach (var (place, name) in names.Index())
        {
            if (Names.Require(known, name, kind, faults, $"{path}[{place}]") is { } index)
                indices.Add(index);
        }

        return [.. indices];
    }
}
