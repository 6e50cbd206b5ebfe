using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace SirService.Core;

/// <summary>Reads single values for <see cref="JsonBinder"/>. Each gives null for JSON that is not one.</summary>
internal static class JsonScalars
{
    // A whole number written as 1e6 or 5.0 is read through a double, which holds every one up to here exactly.
    private const double LargestThroughDouble = 1e15;

    /// <summary>A finite number, with -0 as 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double? AsDouble(JsonElement json)
    {
        if (json.ValueKind != JsonValueKind.Number || !json.TryGetDouble(out double number))
            return null;
        return double.IsFinite(number) ? number + 0.0 : null;
    }

    public static int? AsInt(JsonElement json) => (int?)AsWhole(json, largest: int.MaxValue);

    public static long? AsLong(JsonElement json)
    {
        if (json.ValueKind == JsonValueKind.Number && json.TryGetInt64(out long exact))
            return exact;
        return (long?)AsWhole(json, LargestThroughDouble);
    }

    public static bool? AsBoolean(JsonElement json) =>
        json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : null;

    public static string? AsText(JsonElement json) => json.ValueKind == JsonValueKind.String ? json.GetString() : null;

    public static DateOnly? AsDate(JsonElement json)
    {
        string? text = AsText(json)?.Trim();
        var culture = CultureInfo.InvariantCulture;
        return DateOnly.TryParseExact(text, "yyyy-MM-dd", culture, DateTimeStyles.None, out var date) ? date : null;
    }

    private static double? AsWhole(JsonElement json, double largest)
    {
        if (AsDouble(json) is not { } number)
            return null;
        return double.IsInteger(number) && Math.Abs(number) <= largest ? number : null;
    }
}
