using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Microsoft.Net.Http.Headers;
using SirService.Core;

namespace SirService.Api.Http.Json;

/// <summary>Decodes and parses a body, whatever content type it came under, and words a syntax error for a person.</summary>
internal static partial class JsonBody
{
    public static T Bind<T>(ReadOnlyMemory<byte> body, string? contentType, Faults faults)
        where T : class
    {
        var utf8 = Decode(body, contentType);
        if (utf8.Span.Trim(" \t\r\n"u8).IsEmpty)
            throw new InvalidInputException(
                "$",
                "The body is empty. Send a JSON object, such as {\"model\": \"sir\"} for a simulation."
            );
        try
        {
            using var document = JsonDocument.Parse(utf8);
            return JsonBinder.Bind<T>(document.RootElement, faults) ?? throw faults.ToException();
        }
        catch (JsonException syntax)
        {
            throw new InvalidInputException("$", Explain(syntax, Encoding.UTF8.GetString(utf8.Span)));
        }
        catch (InvalidOperationException)
        {
            throw new InvalidInputException(
                "$",
                "A string in the body has a \\u escape that is only half of a character."
            );
        }
    }

    // Windows tools mark their encoding with a byte-order mark or in the content type.
    private static ReadOnlyMemory<byte> Decode(ReadOnlyMemory<byte> body, string? contentType)
    {
        var (encoding, mark) = body.Span switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (Utf8.IsValid(body.Span) ? Encoding.UTF8 : Declared(contentType), 0),
        };
        var utf8 =
            encoding is null || encoding is UTF8Encoding
                ? body[mark..]
                : Encoding.Convert(encoding, Encoding.UTF8, body[mark..].ToArray());
        return Utf8.IsValid(utf8.Span)
            ? utf8
            : throw new InvalidInputException(
                "$",
                "The body is not valid UTF-8. Save it as UTF-8, or name its encoding in the content type, as in application/json; charset=windows-1252."
            );
    }

    private static Encoding? Declared(string? contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var type) && type.Charset.HasValue
            ? CodePagesEncodingProvider.Instance.GetEncoding(type.Charset.Value!)
                ?? (Encoding.Latin1.Equals(type.Encoding) ? Encoding.Latin1 : null)
            : null;

    private static string Explain(JsonException syntax, string text)
    {
        string line = text.Split('\n').ElementAtOrDefault((int)(syntax.LineNumber ?? 0)) ?? "";
        byte[] bytes = Encoding.UTF8.GetBytes(line);
        int column = Math.Min(
            line.Length,
            Encoding.UTF8.GetCharCount(bytes, 0, (int)Math.Min(bytes.Length, syntax.BytePositionInLine ?? 0))
        );
        string near = line[Math.Max(0, column - 30)..Math.Min(line.Length, column + 20)].Trim();
        string hint =
            DecimalComma().IsMatch(near) ? "Write decimals with a point, as in 2.63."
            : near.AsSpan().ContainsAny("'“”‘’") ? "Put names and text in straight double quotes."
            : syntax
                .Message.Split(" LineNumber:")[0]
                .Replace(" Change the reader options.", "", StringComparison.Ordinal);
        return $"The body is not valid JSON at line {syntax.LineNumber + 1}, column {column + 1}, near {Names.Quote(near)}. {hint}";
    }

    [GeneratedRegex(@":\s*-?\d+,\d")]
    private static partial Regex DecimalComma();
}
