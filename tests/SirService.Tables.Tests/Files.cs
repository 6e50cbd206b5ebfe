using System.Globalization;
using System.Text;
using SirService.Core;
using SirService.Tables.Reading;

namespace SirService.Tests;

/// <summary>Reads small files. A slash between spaces ends a line.</summary>
internal static class Files
{
    public static ReadSeries Read(string text, ReadOptions options = null) =>
        Read(Encoding.UTF8.GetBytes(text.Replace(" / ", "\n")), options);

    public static ReadSeries Read(byte[] file, ReadOptions options = null, Limits limits = null) =>
        SeriesReader.Read(new MemoryStream(file), options ?? new(), limits ?? new(), Budget.Unlimited);

    /// <summary>As in <c>2020-03-01=4 2020-03-02=</c>, where the second is missing.</summary>
    public static string Text(this ReadSeries read) =>
        string.Join(
            ' ',
            read.Series.Keys.Select(
                (key, i) =>
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{(read.Series.IsDated ? read.Series.Label(i) : key)}={read.Series.Values[i]}"
                    )
            )
        );

    public static string[] Codes(this ReadSeries read) => [.. read.Warnings.Select(warning => warning.Code)];

    public static void Refuses(Action reading, string option, string mention)
    {
        var (field, messages) = Assert.Single(Assert.Throws<InvalidInputException>(reading).Errors);
        Assert.Equal(option, field);
        Assert.Contains(mention, messages[0]);
    }
}
