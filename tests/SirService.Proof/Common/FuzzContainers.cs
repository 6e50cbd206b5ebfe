using System.Text;

namespace SirService.Tests;

/// <summary>Every container that the service reads, by name, and a web page, which it must refuse.</summary>
internal static class FuzzContainers
{
    public const string WebPage = "web page";

    // Deeper than the service unpacks only by chance.
    private static readonly string[] Packed = ["text", "text", "json", "dbf", "dbc", "xlsx", "parquet", "gzip", "zip"];

    public static string[] Names { get; } =
    ["text", "json", "dbf", "dbc", "ods", "xls", "xlsx", "parquet", "gzip", "zip", WebPage];

    public static byte[] Write(string name, string[][] rows, Random random) =>
        name switch
        {
            "text" => DelimitedFiles.Of(rows, random),
            "json" => Json(rows, random),
            "dbf" => DBaseFiles.Dbf(rows),
            "dbc" => DBaseFiles.Dbc(rows),
            "ods" => OdsFiles.Of(rows),
            "xls" => XlsFiles.Of(rows),
            "xlsx" => XlsxFiles.Of(rows),
            "parquet" => ParquetFiles.Of(rows),
            "gzip" => Archives.Gzip(Member(rows, random)),
            "zip" => Zip(rows, random),
            WebPage => Html(rows),
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };

    private static byte[] Member(string[][] rows, Random random)
    {
        byte[] member = Write(random.Pick(Packed), rows, random);
        return random.OneIn(5) ? FileDamage.Apply(member, random) : member;
    }

    private static byte[] Zip(string[][] rows, Random random)
    {
        var table = ("casos.csv", Member(rows, random));
        var other = (random.Pick("LEIAME.txt", "outra.dbf", "pasta/"), "Dados inventados."u8.ToArray());
        return random.OneIn(3) ? Archives.Zip(table, other) : Archives.Zip(table);
    }

    private static byte[] Json(string[][] rows, Random random)
    {
        string Record(string[] row)
        {
            var record = new JsonObject();
            foreach (var (name, cell) in rows[0].Zip(row))
                record[name] = Cells.Number(cell) is { } number ? number : cell;
            return record.ToJsonString();
        }

        string[] records = [.. rows.Skip(1).Select(Record)];
        string list = $"[{string.Join(',', records)}]";
        return Encoding.UTF8.GetBytes(random.Pick(list, string.Join('\n', records), $$"""{"results": {{list}} }"""));
    }

    private static byte[] Html(string[][] rows)
    {
        var lines = rows.Select(row => $"<tr><td>{string.Join("<td>", row)}");
        return Encoding.UTF8.GetBytes($"<html><table>{string.Join('\n', lines)}</table></html>");
    }
}
