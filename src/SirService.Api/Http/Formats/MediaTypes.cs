using Microsoft.Net.Http.Headers;

namespace SirService.Api.Http.Formats;

internal static class MediaTypes
{
    public static string Of(Format format) =>
        format switch
        {
            Format.Csv => "text/csv",
            Format.Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Format.Svg => "image/svg+xml",
            _ => "application/json",
        };

    /// <summary>The known type that the Accept header likes best, and otherwise JSON.</summary>
    public static Format Accepted(HttpRequest request)
    {
        var header = request.Headers.Accept;
        bool isUsual = header is [] or ["*/*" or "application/json"];
        if (isUsual || !MediaTypeHeaderValue.TryParseList(header, out var types))
            return Format.Json;

        var bestFirst = types
            .Where(type => type.Quality != 0)
            .OrderByDescending(type => type.Quality ?? 1)
            .ThenBy(type => type.MatchesAllTypes);
        return bestFirst.Select(FormatOf).FirstOrDefault(format => format is not null) ?? Format.Json;
    }

    private static Format? FormatOf(MediaTypeHeaderValue type)
    {
        if (type.MatchesAllTypes)
            return Format.Json;

        foreach (var format in Enum.GetValues<Format>())
        {
            if (type.MediaType.Equals(Of(format), StringComparison.OrdinalIgnoreCase))
                return format;
        }

        return null;
    }
}
