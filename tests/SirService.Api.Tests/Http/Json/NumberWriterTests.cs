using System.Globalization;
using System.Text;
using CsCheck;
using SirService.Api.Http.Json;

namespace SirService.Tests;

public class NumberWriterTests
{
    // With more digits than this, the writer must round exactly as the runtime does.
    private const int MostDigitsWithLooseTies = 13;

    // A few units in the last place of a double.
    private const double RoundingError = 5e-16;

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
        var anyBits = Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(value => Math.Abs(value) < 1e308);
        var everyday = Seeded.LogBetween(1e-8, 1e17);
        var justBelowPowersOfTen = Gen.Int[-300, 300].Select(power => Math.BitDecrement(Math.Pow(10, power)));
        var whole = Gen.Int.Select(number => (double)number);
        var values = Gen.OneOf(anyBits, everyday, justBelowPowersOfTen, whole);

        foreach (var (value, digits) in Gen.Select(values, Gen.Int[1, 17]).Cases(200_000))
        {
            double read = JsonNode.Parse(Write(value, digits)).GetValue<double>();
            if (read != Round(value, digits))
                Assert.Contains(read, RoundingsOfNearTie(value, digits));
        }
    }

    /// <summary>A value within rounding error of a tie may go either way.</summary>
    private static double[] RoundingsOfNearTie(double value, int digits)
    {
        if (digits > MostDigitsWithLooseTies)
            return [];
        return [Round(value * (1 + RoundingError), digits), Round(value * (1 - RoundingError), digits)];
    }

    private static double Round(double value, int digits)
    {
        string text = value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture);
        return double.Parse(text, CultureInfo.InvariantCulture);
    }

    private static string Write(double value, int digits)
    {
        byte[] text = new byte[NumberWriter.Room];
        int length = NumberWriter.Write(value, digits, text);
        return Encoding.UTF8.GetString(text, 0, length);
    }
}
