global using TableColumn = (string Name, System.Func<int, object?> At);
using System.Text.Json;
using SirService.Api.Http.Json;
using SirService.Core;
using SirService.Core.Requests.Shared;
using SirService.Tables;
using SirService.Tables.Writing;

namespace SirService.Api.Http.Formats;

/// <summary>The parts that the tables of several routes share.</summary>
internal static class Columns
{
    public static IEnumerable<TableColumn> When(double[]? times, DateOnly[]? dates)
    {
        if (times is not null)
            yield return ("time", row => times[row]);
        if (dates is not null)
            yield return ("date", row => dates[row]);
    }

    public static IEnumerable<TableColumn> Of(
        IEnumerable<KeyValuePair<string, Column>> series,
        string before = "",
        string after = ""
    ) => series.Select(TableColumn (each) => (before + each.Key + after, row => each.Value[row]));

    /// <summary>A row for every figure in a part of a reply, under its path in the JSON.</summary>
    public static Table Figures(string name, object figures) =>
        new(
            name,
            ["name", "value"],
            Leaves(JsonSerializer.SerializeToElement(figures, ReplyJson.Options(Digits.Full)), "")
        );

    private static IEnumerable<object?[]> Leaves(JsonElement node, string path) =>
        node.ValueKind switch
        {
            JsonValueKind.Object => node.EnumerateObject()
                .SelectMany(field => Leaves(field.Value, path == "" ? field.Name : $"{path}.{field.Name}")),
            JsonValueKind.Array => node.EnumerateArray().SelectMany((item, i) => Leaves(item, $"{path}[{i}]")),
            JsonValueKind.Number =>
            [
                [path, node.GetDouble()],
            ],
            JsonValueKind.String =>
            [
                [path, node.GetString()],
            ],
            JsonValueKind.True or JsonValueKind.False =>
            [
                [path, node.GetBoolean()],
            ],
            _ => [],
        };
}
