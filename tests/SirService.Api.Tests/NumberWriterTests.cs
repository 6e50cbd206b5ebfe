using System.Globalization;
using System.Text;
using CsCheck;
using SirService.Api.Http.Json;

namespace SirService.Tests;

public class NumberWriterTests
{
    private static string Write(double value, int digits)
    {
        byte[] text = new byte[NumberWriter.Room];
        return Encoding.UTF8.GetString(text, 0, NumberWriter.Write(value, digits, text));
    }

    [Theory]
    [InlineData(0, 10, "0")]
    [InlineData(-0.0, 3, "0")]
    [InlineData(365, 10, "365")]
    [InlineData(3302729, 3, "3300000")]
    [InlineData(-2.5, 10, "-2.5")]
    [InlineData(0.000123456, 3, "0.000123")]
    [InlineData(9.9999999999, 10, "10")]
    [InlineData(1.5e-7, 10, "1.5e-7")]
    [InlineData(123456789.125, 12, "123456789.125")]
    [InlineData(2e20, 10, "2e20")]
    [InlineData(0.1, 17, "0.1")]
    [InlineData(double.NaN, 10, "null")]
    [InlineData(double.NegativeInfinity, 17, "null")]
    public void Writes_the_plain_form(double value, int digits, string expected) =>
        Assert.Equal(expected, Write(value, digits));

    [Fact]
    public void Reads_back_as_the_runtime_would_round_it()
    {
        var values = Gen.OneOf(
            Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(value => Math.Abs(value) < 1e308),
            Seeded.LogBetween(1e-8, 1e17),
            Gen.Int[-300, 300].Select(power => Math.BitDecrement(Math.Pow(10, power))),
            Gen.Int.Select(whole => (double)whole)
        );
        foreach (var (value, digits) in Gen.Select(values, Gen.Int[1, 17]).Cases(200_000))
        {
            double read = JsonNode.Parse(Write(value, digits)).GetValue<double>();
            double Rounded(double number) =>
                double.Parse(
                    number.ToString($"E{digits - 1}", CultureInfo.InvariantCulture),
                    CultureInfo.InvariantCulture
                );

            // A value within rounding error of a tie may go either way.
            if (read != Rounded(value))
                Assert.Contains(
                    read,
                    digits > 13 ? [] : new[] { Rounded(value * (1 + 5e-16)), Rounded(value * (1 - 5e-16)) }
                );
        }
    }
}
