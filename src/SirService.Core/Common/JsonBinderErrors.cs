using System.Text.Json;

namespace SirService.Core;

/// <summary>What <see cref="JsonBinder"/> says of a value that it cannot take.</summary>
internal static class JsonBinderErrors
{
    public static Phrase GivenTwice(string name) => $"{Names.Quote(name)} is given twice.";

    public static Phrase Mismatch(ExpectedJson expected, JsonElement found)
    {
        Phrase fault = ExpectedButFound(expected, Names.Shorten(found.GetRawText()));
        if (expected is not (ExpectedJson.Number or ExpectedJson.WholeNumber))
            return fault;

        if (found.ValueKind == JsonValueKind.String && found.GetString() is "NaN" or "Infinity" or "-Infinity")
            return $"{fault} Every number must be finite.";
        if (found.ValueKind == JsonValueKind.String)
            return $"{fault} Write it without quotes, with a point for decimals and no thousands separator.";
        if (IsRefusedForItsSize(found))
            return $"{fault} It is too large.";
        return fault;
    }

    private static Phrase ExpectedButFound(ExpectedJson expected, string found)
    {
        switch (expected)
        {
            case ExpectedJson.Number:
                return $"Expected a number, but found {found}.";
            case ExpectedJson.WholeNumber:
                return $"Expected a whole number, but found {found}.";
            case ExpectedJson.Boolean:
                return $"Expected true or false, but found {found}.";
            case ExpectedJson.Date:
                return $"Expected a date such as \"2020-03-12\", but found {found}.";
            case ExpectedJson.Text or ExpectedJson.Choice:
                return $"Expected text in double quotes, but found {found}.";
            case ExpectedJson.List:
                return $"Expected a list in square brackets, but found {found}.";
            default:
                return $"Expected an object in curly brackets, but found {found}.";
        }
    }

    // The only other reason to refuse a number is a fraction where a whole one belongs.
    private static bool IsRefusedForItsSize(JsonElement refused)
    {
        if (refused.ValueKind != JsonValueKind.Number || !refused.TryGetDouble(out double number))
            return false;
        return !double.IsFinite(number) || double.IsInteger(number);
    }
}
