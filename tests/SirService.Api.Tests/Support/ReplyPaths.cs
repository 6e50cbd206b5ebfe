using SirService.Jobs.Storage;

namespace SirService.Tests;

/// <summary>Reads a reply by paths such as <c>series/I/16</c>. A negative index counts from the end.</summary>
internal static class ReplyPaths
{
    /// <summary>Null where the reply says null. A field that is absent fails the test.</summary>
    public static JsonNode At(this JsonNode node, string path)
    {
        foreach (string step in path.Split('/'))
            node = Child(node, step);
        return node;
    }

    public static double Number(this JsonNode node, string path) => node.At(path).GetValue<double>();

    public static string Text(this JsonNode node, string path) => node.At(path).GetValue<string>();

    public static bool Flag(this JsonNode node, string path) => node.At(path).GetValue<bool>();

    public static JsonArray Items(this JsonNode node, string path) => node.At(path).AsArray();

    public static double[] Numbers(this JsonNode node, string path) => [.. node.Items(path).GetValues<double>()];

    public static string[] Texts(this JsonNode node, string path) => [.. node.Items(path).GetValues<string>()];

    /// <summary>The names of an object's fields, in their order.</summary>
    public static string[] Keys(this JsonNode node, string path) =>
        [.. node.At(path).AsObject().Select(field => field.Key)];

    /// <summary>One number from each item of a list, or from each field of an object.</summary>
    public static double[] NumberOfEach(this JsonNode node, string path, string pathInEach) =>
        [.. Children(node.At(path)).Select(child => child.Number(pathInEach))];

    /// <summary>One text from each item of a list, or from each field of an object.</summary>
    public static string[] TextOfEach(this JsonNode node, string path, string pathInEach) =>
        [.. Children(node.At(path)).Select(child => child.Text(pathInEach))];

    /// <summary>The codes of the warnings, but for the one about defaults, which most short requests get.</summary>
    public static string[] Warnings(this JsonNode node) =>
        [.. node.TextOfEach("warnings", "code").Where(code => code != "default-parameter")];

    private static JsonNode Child(JsonNode parent, string step)
    {
        if (parent is JsonArray list && int.TryParse(step, out int index))
            return list[index < 0 ? list.Count + index : index];
        return parent.AsObject().Single(field => field.Key == step).Value;
    }

    private static IEnumerable<JsonNode> Children(JsonNode parent) =>
        parent is JsonArray list ? list : parent.AsObject().Select(field => field.Value);
}
