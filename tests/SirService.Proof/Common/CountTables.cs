namespace SirService.Tests;

/// <summary>Counts for two places, in the layouts and date formats that users send.</summary>
internal static class CountTables
{
    private const string Monthly = "MMM yyyy";

    private static readonly string[] Options =
    [
        "cumulative=true",
        "dateOrder=dmy",
        "locale=pt-BR",
        "year=2024",
        "year=9999",
        "date=1",
        "date=habitantes",
        "interval=week",
        "interval=month&dated=end",
        "weeks=iso&year=2020",
        "missing=carried&incomplete=2",
        "reported=data",
        "rows=counts&exclude=lugar:caico",
        "sheet=casos",
        "file=casos.csv",
    ];

    public static FuzzTable Make(Random random)
    {
        string[] periods = Periods(random);
        bool runsAcross = random.OneIn(3);
        var rows = runsAcross ? PeriodsAcross(periods, random) : PeriodsDown(periods, random);

        string value = runsAcross || random.OneIn(4) ? "" : "value=I";
        string option = random.OneIn(2) ? random.Pick(Options) : "";
        string onePlace = random.Pick("filter=lugar:natal", "filter=natal", "duplicates=sum");
        string each = random.Pick(
            """{"column": "lugar"}""",
            """{"column": "lugar", "populationColumn": "habitantes"}"""
        );
        return new([.. rows], $"{value}&{option}", onePlace, each);
    }

    private static string[] Periods(Random random)
    {
        string format = random.Pick("yyyy-MM-dd", "dd/MM/yyyy", "M/d/yy", Monthly, "yyyyMMdd", "dd.MM.yyyy HH:mm");
        int year = random.Pick(2020, 2023, 1950);
        var first = new DateTime(year, 1, 1).AddDays(random.Next(365));
        int daysApart = format == Monthly ? 31 : random.Pick(1, 1, 7, -1);
        int count = random.Next(1, 60);

        bool areNumberedWeeks = daysApart == 7 && count % 2 == 0;
        if (areNumberedWeeks)
            return [.. Enumerable.Range(1, count).Select(week => $"Semana {week}")];
        return [.. Enumerable.Range(0, count).Select(i => first.AddDays(i * daysApart).ToString(format, null))];
    }

    private static List<string[]> PeriodsAcross(string[] periods, Random random)
    {
        string[] Row(string place) => [place, "50000", .. periods.Select(_ => Count(random)), "9"];

        string[] header = ["lugar", "habitantes", .. periods, "Total"];
        return [header, Row("Natal"), Row("Caicó")];
    }

    private static List<string[]> PeriodsDown(string[] periods, Random random)
    {
        string[] header = ["lugar", "habitantes", "data", "I"];
        List<string[]> rows = [header];
        foreach (string period in periods)
        {
            rows.Add(["Natal", "50000", period, Count(random)]);
            rows.Add(["Caicó", "9000", period, Count(random)]);
        }

        return rows;
    }

    private static string Count(Random random) =>
        random.OneIn(40) ? random.Pick("", "-", "NA", "1.200", "\"1,5\"", "-3", "1e3", "1e308") : $"{random.Next(200)}";
}
