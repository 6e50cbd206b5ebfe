namespace SirService.Proof;

/// <summary>Text files that hold as many as asked of one thing.</summary>
internal static class SizedTables
{
    public static HttpContent Columns(int count)
    {
        string Line(string first, Func<int, string> cell) =>
            string.Join(';', Enumerable.Range(1, count - 1).Select(cell).Prepend(first));

        return Text(Line("data", i => $"c{i}"), rows: 3, day => Line(Date(day), i => $"{i % 7}"));
    }

    public static HttpContent Periods(int count) => Text("t;casos", count, time => $"{time};{time % 97}");

    public static HttpContent Values(int count) => Text("data;casos", count, row => $"{Date(row % 1000)};{row % 97}");

    public static HttpContent DatePairs(int count)
    {
        const int Delays = 180;
        return Text("data;entrada", count, row => $"{Date(row / Delays)};{Date((row / Delays) + (row % Delays))}");
    }

    public static HttpContent PlacesJob(int count)
    {
        const int Days = 30;
        var file = Text("lugar;data;casos", count * Days, row =>
            $"lugar {row / Days};{Date(row % Days)};{20 + (row % 7)}"
        );
        var request = Calls.Json("{'route': '/rt', 'request': {'disease': 'dengue'}, 'each': {'column': 'lugar'}}");
        return new MultipartFormDataContent { { file, "file", "casos.csv" }, { request, "request" } };
    }

    private static string Date(int day) => $"{new DateOnly(2000, 1, 1).AddDays(day):yyyy-MM-dd}";

    private static StringContent Text(string header, int rows, Func<int, string> row) =>
        new(string.Join('\n', Enumerable.Range(0, rows).Select(row).Prepend(header)));
}
