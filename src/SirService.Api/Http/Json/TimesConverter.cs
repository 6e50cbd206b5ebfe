using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using SirService.Core;

namespace SirService.Api.Http.Json;

/// <summary>
/// Times label the points, so no precision may merge two of them. Only the rounding of 3 * 0.1 is dropped.
/// </summary>
internal sealed class TimesConverter : WritingConverter<double[]>
{
    // The first is the most that NumberWriter does quickly, and the second the most that hides such rounding.
    private const int DigitsForCoarseGrid = 13;
    private const int DigitsForFineGrid = 15;

    // Points further apart than this share of their size differ within the first ten digits.
    private const double CoarseSpacing = 1e-9;

    // Nearly every request reports the same points as the one before, so the last short list is kept as written.
    private const int MostKept = 4096;
    private static Written last = new([], "[]"u8.ToArray());

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
    {
        if (value.Length > MostKept)
        {
            WriteAnew(writer, value);
            return;
        }

        var written = last;
        if (!written.IsOf(value))
        {
            written = new(value, ToText(value));
            last = written;
        }

        writer.WriteRawValue(written.Text, skipInputValidation: true);
    }

    private static byte[] ToText(double[] times)
    {
        var text = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(text))
            WriteAnew(writer, times);
        return text.WrittenSpan.ToArray();
    }

    private static void WriteAnew(Utf8JsonWriter writer, double[] times) =>
        ColumnConverter.WriteList(writer, new Column(times), IsCoarse(times) ? DigitsForCoarseGrid : DigitsForFineGrid);

    // The steps are even, except that the last may be shorter.
    private static bool IsCoarse(double[] times)
    {
        if (times.Length < 2)
            return true;

        double shortestStep = Math.Min(times[1] - times[0], times[^1] - times[^2]);
        double largestTime = Math.Max(Math.Abs(times[0]), Math.Abs(times[^1]));
        return shortestStep > CoarseSpacing * largestTime;
    }

    private sealed record Written(double[] Times, byte[] Text)
    {
        // Bytes are compared a vector at a time, and doubles are not.
        public bool IsOf(double[] others) =>
            MemoryMarshal.AsBytes(others.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(Times.AsSpan()));
    }
}
