using System.Globalization;
using CsCheck;
using static SirService.Tests.Files;

namespace SirService.Tests;

/// <summary>Files that read without any option.</summary>
public class FormTests
{
    [Theory]
    [InlineData("data;casos / 12/03/2020;1 / 13/03/2020;4", "2020-03-12=1 2020-03-13=4")]
    [InlineData("date,cases / 3/13/2020,4 / 3/12/2020,1", "2020-03-12=1 2020-03-13=4")]
    [InlineData(
        "Datum\tn / 12.03.2020\t1,5 / 13.03.2020\t.  / 14.03.2020\t-",
        "2020-03-12=1.5 2020-03-13= 2020-03-14=0"
    )]
    [InlineData("data|n / 2020-03-12T18:00:00|NA / 2020-03-13T18:00:00|2", "2020-03-12= 2020-03-13=2")]
    [InlineData("sep=; / data;n / 2020-03-12;1 / 2020-03-13;2", "2020-03-12=1 2020-03-13=2")]
    [InlineData("2020-03-12,1 / 2020-03-13,2", "2020-03-12=1 2020-03-13=2")]
    [InlineData("data;n / 2020-03-12;987 / 2020-03-13;2.021", "2020-03-12=987 2020-03-13=2021")]
    [InlineData("date,n / 2020-03-12,987 / 2020-03-13,\"1,200\"", "2020-03-12=987 2020-03-13=1200")]
    [InlineData("date,n / 2020-03-12,1.5 / 2020-03-13,2.021", "2020-03-12=1.5 2020-03-13=2.021")]
    [InlineData("data;n / 2020-03-12;1.234,5 / 2020-03-13;2.021", "2020-03-12=1234.5 2020-03-13=2021")]
    [InlineData(
        "Casos por dia /  / data;n / 2020-03-12;1 / 2020-03-13;2 / Total;3 / Fonte: secretaria",
        "2020-03-12=1 2020-03-13=2"
    )]
    [InlineData("SE;casos / 202052;1 / 202053;2 / 202101;3", "2020-12-20=1 2020-12-27=2 2021-01-03=3")]
    [InlineData("ano;semana;casos / 2023;52;1 / 2024;1;2", "2023-12-24=1 2023-12-31=2")]
    [InlineData("SE;inicio;n / 202402;2024-01-08;1 / 202403;2024-01-15;2", "2024-01-08=1 2024-01-15=2")]
    [InlineData(
        "Período: 2020 / Município;Semana 01;Semana 02;Total / A;-;2;2 / Total;-;2;2",
        "2019-12-29=0 2020-01-05=2"
    )]
    [InlineData("place,1/22/20,1/23/20 / A,1,2", "2020-01-22=1 2020-01-23=2")]
    [InlineData("mes;n / dic-2019;1 / ene-2020;2 / feb-2020;3", "2019-12-01=1 2020-01-01=2 2020-02-01=3")]
    [InlineData("time,I / 0,7 / 0.5,14 / 2,9", "0=7 0.5=14 2=9")]
    [InlineData(
        "data,versao,n / 2024-01-07,2024-06-01,1 / 2024-01-14,2024-06-01,2"
            + " / 2024-01-21,2024-06-01,3 / 2024-01-28,2024-07-01,4",
        "2024-01-07=1 2024-01-14=2 2024-01-21=3 2024-01-28=4"
    )]
    public void Each_form_reads_as_its_author_meant(string file, string expected) =>
        Assert.Equal(expected, Read(file).Text());

    [Fact]
    public void Years_down_and_months_across_leave_their_totals_out()
    {
        var read = Read(
            "Ano;Jan;Fev;Mar;Abr;Mai;Jun;Jul;Ago;Set;Out;Nov;Dez;Total"
                + " / 2018;1;2;3;4;5;6;7;8;9;10;11;12;78"
                + " / 2019;13;14;15;16;17;18;19;20;21;22;23;24;222"
                + " / Total;14;16;18;20;22;24;26;28;30;32;34;36;300"
        );
        Assert.Equal(Enumerable.Range(1, 24).Select(value => (double?)value), read.Series.Values);
        Assert.Equal(new DateOnly(2019, 12, 1), read.Series.Dates[^1]);
    }

    [Fact]
    public void A_date_without_a_row_is_missing_and_not_zero()
    {
        var read = Read("data,n / 2020-03-12,1 / 2020-03-13,2 / 2020-03-14,2 / 2020-03-16,3");
        Assert.Equal([1, 2, 2, null, 3], read.Series.Values);
        Assert.Equal(["gaps"], read.Codes());
    }

    [Fact]
    public void A_series_comes_back_however_it_is_written()
    {
        var ways = Gen.Select(
            Seeded.Pick(";", "\t", ",", "|"),
            Seeded.Pick("\n", "\r\n", "\r"),
            Seeded.Pick("yyyy-MM-dd", "dd/MM/yyyy", "M/d/yyyy", "d.M.yyyy", "d MMM yyyy", "yyyyMMdd"),
            Seeded.Pick(".", ",", ""),
            Gen.Bool,
            Gen.Int[0, 3000],
            Seeded.LogBetween(1, 3e6).Array[30, 60]
        );
        foreach (var (separator, lineEnd, dateFormat, thousands, newestFirst, offset, numbers) in ways.Cases(200))
        {
            var first = new DateOnly(2015, 1, 1).AddDays(offset);
            double[] counts = Array.ConvertAll(numbers, Math.Round);
            var style = new Style(separator, lineEnd, dateFormat, thousands, newestFirst);

            var series = Read(style.Write(first, counts)).Series;

            Assert.Equal(first, series.Dates[0]);
            Assert.Equal(counts.Select(count => (double?)count), series.Values);
        }
    }

    private sealed record Style(string Separator, string LineEnd, string DateFormat, string Thousands, bool NewestFirst)
    {
        public string Write(DateOnly first, double[] counts)
        {
            var rows = counts.Select((count, day) => Row(first.AddDays(day), count));
            if (NewestFirst)
                rows = rows.Reverse();
            return string.Join(LineEnd, rows.Prepend($"data{Separator}casos"));
        }

        private string Row(DateOnly day, double count)
        {
            string date = day.ToString(DateFormat, CultureInfo.InvariantCulture);
            string number = count.ToString("N0", new NumberFormatInfo { NumberGroupSeparator = Thousands });
            return $"{date}{Separator}\"{number}\"";
        }
    }
}
