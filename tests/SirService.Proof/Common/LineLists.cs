using System.Globalization;

namespace SirService.Tests;

/// <summary>Invented exports of SINAN, with a row for each case and now and then a mistyped date.</summary>
internal static class LineLists
{
    private static readonly string[] Header = ["ID_AGRAVO", "DT_SIN_PRI", "DT_DIGITA", "ID_MN_RESI", "CLASSI_FIN"];

    private static readonly string[] Mistyped =
    [
        "",
        "31/02/2024",
        "01/01/0001",
        "9999-12-31",
        "1961-05-04",
        "ignorado",
    ];

    private static readonly string[] Options =
    [
        "exclude=CLASSI_FIN:5",
        "interval=week",
        "interval=week&weeks=iso",
        "interval=month",
        "from=2024-01-14&to=2024-02-10",
        "from=0001-01-01&to=9999-12-31",
        "from=2024-03-01&to=2024-01-01",
        "maxDelay=0",
        "maxDelay=2147483647",
        "incomplete=3&backlogs=keep",
        "dated=end",
        "cumulative=true",
        "value=CLASSI_FIN",
        "date=DT_DIGITA",
    ];

    public static FuzzTable Make(Random random, bool needsReports)
    {
        string format = random.Pick("yyyy-MM-dd", "dd/MM/yyyy", "yyyyMMdd", "yyyy-MM-ddTHH:mm:ssZ");
        int days = random.Pick(1, 20, 70, 70, 400);
        string Date(int day) =>
            random.OneIn(60)
                ? random.Pick(Mistyped)
                : new DateTime(2024, 1, 1).AddDays(day).ToString(format, CultureInfo.InvariantCulture);

        string[] Case(int onset) =>
            [
                "A90",
                Date(onset),
                Date(onset + random.Next(9)),
                random.Pick("990010", "990020"),
                random.Pick("10", "10", "5", ""),
            ];

        var cases = Enumerable.Range(0, random.Next(1, 300)).Select(_ => Case(random.Next(days)));
        string[][] rows = [Header, .. cases];

        string meaning = random.OneIn(12) ? "" : "rows=cases&date=DT_SIN_PRI";
        string reports = needsReports || random.OneIn(3) ? "reported=DT_DIGITA" : "";
        string option = random.OneIn(2) ? random.Pick(Options) : "";
        string onePlace = random.Pick("", "filter=ID_MN_RESI:990010", "filter=990020");
        return new(rows, $"{meaning}&{reports}&{option}", onePlace, Each: """{"column": "ID_MN_RESI"}""");
    }
}
