using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using Microsoft.Net.Http.Headers;
using SirService.Core;

namespace SirService.Api.Http.Json;

/// <summary>Decodes and parses a body, whatever content type it came under.</summary>
internal static class JsonBody
{
    public static T Bind<T>(ReadOnlyMemory<byte> body, string? contentType, Faults faults)
        where T : class
    {
        var utf8 = ToUtf8(body, contentType);
        if (utf8.Span.Trim(" \t\r\n"u8).IsEmpty)
            throw Refusal($$"""The body is empty. Send a JSON object, such as {"model": "sir"} for a simulation.""");

        try
        {
            using var document = JsonDocument.Parse(utf8);
            return JsonBinder.Bind<T>(document.RootElement, faults) ?? throw faults.ToException();
        }
        catch (JsonException syntax)
        {
            throw Refusal(SyntaxErrors.Explain(syntax, Encoding.UTF8.GetString(utf8.Span)));
        }
        catch (InvalidOperationException)
        {
            throw Refusal($"A string in the body has a \\u escape that is only half of a character.");
        }
    }

    private static InvalidInputException Refusal(Phrase why) => new(Faults.WholeInput, why);

    private static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> body, string? contentType)
    {
        var encoding = EncodingOf(body.Span, contentType);
        var text = body.Span.StartsWith(encoding.Preamble) ? body[encoding.Preamble.Length..] : body;
        var utf8 = encoding is UTF8Encoding ? text : Encoding.Convert(encoding, Encoding.UTF8, text.ToArray());
        if (Utf8.IsValid(utf8.Span))
            return utf8;

        throw Refusal(
            $"The body is not valid UTF-8. Save it as UTF-8, or name its encoding in the content type, "
                + $"as in application/json; charset=windows-1252."
        );
    }

    // Windows tools mark their encoding with a byte-order mark or in the content type. Unmarked UTF-16 shows by the
    // zero beside its first character, which in JSON is ASCII.
    private static Encoding EncodingOf(ReadOnlySpan<byte> body, string? contentType) =>
        body switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(body) => Encoding.UTF8,
            _ => DeclaredIn(contentType) ?? Encoding.UTF8,
        };

    private static Encoding? DeclaredIn(string? contentType)
    {
        if (!MediaTypeHeaderValue.TryParse(contentType, out var type) || type.Charset.Value is not { } charset)
            return null;

        // Latin-1 is built into the runtime, and so not among the code pages.
        var codePage = CodePagesEncodingProvider.Instance.GetEncoding(charset);
        return codePage ?? (Encoding.Latin1.Equals(type.Encoding) ? Encoding.Latin1 : null);
    }
}
