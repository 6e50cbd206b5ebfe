using System.Text;
using Parquet;
using Parquet.Schema;

namespace SirService.Tests;

/// <summary>Writes one small table in each format: two towns, on 12 and 13 March 2020.</summary>
internal static class SampleFiles
{
    /// <summary>What each of them reads as, for Mossoró.</summary>
    public const string Series = "2020-03-12=1 2020-03-13=2.021";

    public const string Csv = "data,cidade,n\n2020-03-12,Mossoró,1.0\n2020-03-12,Natal,5\n2020-03-13,Mossoró,2.021\n";

    public const string Json = """
        [{"data": "2020-03-12", "cidade": "Mossoró", "n": 1}, {"cidade": "Natal", "data": "2020-03-12", "n": null},
         {"data": "2020-03-13T03:00:00Z", "cidade": "Mossor\u00f3", "n": 2.021, "more": {"a": 1}}]
        """;

    private const string OdsContent = $"""
        {OdsFiles.Head}
        <t:table-row><t:table-cell><x:p>data</x:p></t:table-cell><t:table-cell><x:p>cidade</x:p></t:table-cell>
        <t:table-cell t:number-columns-repeated='2'/><t:table-cell><x:p>n</x:p></t:table-cell></t:table-row>
        <t:table-row t:number-rows-repeated='3'><t:table-cell t:number-columns-repeated='16384'/></t:table-row>
        <t:table-row><t:table-cell o:value-type='date' o:date-value='2020-03-12T00:00:00'>
        <x:p>03/12</x:p></t:table-cell>
        <t:table-cell><o:annotation><x:p>a comment</x:p></o:annotation><x:p>Mossoró</x:p></t:table-cell>
        <t:table-cell t:number-columns-repeated='3' o:value-type='float' o:value='1'/></t:table-row>
        <t:table-row><t:table-cell o:value-type='date' o:date-value='2020-03-13'/>
        <t:table-cell><x:p>Mos<x:span>soró</x:span></x:p></t:table-cell><t:covered-table-cell/><t:table-cell/>
        <t:table-cell o:value-type='float' o:value='2.021'><x:p>2,02</x:p></t:table-cell></t:table-row>
        {OdsFiles.Tail}
        """;

    // The third is marked as deleted.
    private static readonly string[] Records =
    [
        " 20200312Mossoró    1.000",
        " 20200312Natal      5.000",
        "*20200312Mossoró    9.000",
        " 20200313Mossoró    2.021",
    ];

    public static string[] Formats { get; } = ["text", "json", "dbf", "dbc", "ods", "parquet"];

    public static byte[] In(string format) =>
        format switch
        {
            "text" => Encoding.UTF8.GetBytes(Csv),
            "json" => Encoding.UTF8.GetBytes(Json),
            "dbf" => Dbf(),
            "dbc" => DBaseFiles.Dbc(DBaseHeader(language: 0), RecordBytes(codePage: 1252)),
            "ods" => Ods(OdsContent),
            _ => Parquet(),
        };

    public static byte[] Dbf(int codePage = 1252, byte language = 0) =>
        DBaseFiles.Dbf(DBaseHeader(language), RecordBytes(codePage));

    public static byte[] Ods(string content = OdsContent) => OdsFiles.Around(Encoding.UTF8.GetBytes(content));

    private static byte[] RecordBytes(int codePage) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes(string.Concat(Records));

    private static byte[] DBaseHeader(byte language) =>
        DBaseFiles.Header([("DATA", 'D', 8), ("CIDADE", 'C', 10), ("N", 'N', 6)], Records.Length, language);

    // In two groups of rows.
    private static byte[] Parquet()
    {
        var dates = new DataField<DateTime>("data");
        var towns = new DataField<string>("cidade");
        var values = new DataField<double?>("n");
        async Task Write(ParquetRowGroupWriter group, int day, string[] names, double?[] counts)
        {
            await group.WriteAsync<DateTime>(dates, Array.ConvertAll(names, _ => new DateTime(2020, 3, day)));
            await group.WriteAsync(towns, names);
            await group.WriteAsync<double>(values, counts);
        }

        return ParquetFiles.Of(
            [dates, towns, values],
            group => Write(group, 12, ["Natal", null, "Mossoró"], [null, 3, 1]),
            group => Write(group, 13, ["Mossoró"], [2.021])
        );
    }
}
