using System.Text;

namespace SirService.Tests;

/// <summary>Counts for two places as a text file, in the layouts, date formats and encodings that users send.</summary>
internal static class DelimitedFiles
{
    private const string Monthly = "MMM yyyy";

    public static byte[] Make(Random random)
    {
        string separator = random.Pick(";", ",", "\t", "|");
        string[] periods = Periods(random);
        var rows = random.OneIn(3) ? PeriodsAcross(periods, random) : PeriodsDown(periods, random);

        string title = random.Pick("", "Casos em 2024\n\n", $"sep={separator}\n");
        string lineBreak = random.Pick("\n", "\r\n", "\r");
        string footnote = random.Pick("", "\nFonte: inventada");
        var lines = rows.Select(row => string.Join(separator, row));
        string text = title + string.Join(lineBreak, lines) + footnote;

        var encoding = random.Pick(Encoding.UTF8, Encoding.UTF8, Encoding.Latin1, Encoding.Unicode);
        if (random.OneIn(2))
            text = Mutations.Text(text, random);
        return [.. encoding.Preamble, .. encoding.GetBytes(text)];
    }

    private static string[] Periods(Random random)
    {
        string format = random.Pick("yyyy-MM-dd", "dd/MM/yyyy", "M/d/yy", Monthly, "yyyyMMdd", "dd.MM.yyyy HH:mm");
        int year = random.Pick(2020, 2023, 1950);
        var first = new DateTime(year, 1, 1).AddDays(random.Next(365));
        int daysApart = format == Monthly ? 31 : random.Pick(1, 1, 7, -1);
        int count = random.Next(1, 30);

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
        random.OneIn(12) ? random.Pick("", "-", "NA", "1.200", "\"1,5\"", "-3", "1e3") : $"{random.Next(200)}";
}
