namespace SirService.Proof;

internal static class JsonLists
{
    /// <summary>The items, without the brackets.</summary>
    public static string List(int count, Func<int, string> item) =>
        string.Join(',', Enumerable.Range(0, count).Select(item));
}
