using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;
using SirService.Api.Http.Json;
using SirService.Api.Http.Query;
using SirService.Api.Http.Replies;
using SirService.Core;
using SirService.Tables.Common;
using SirService.Tables.Writing;

namespace SirService.Api.Http.Formats;

/// <summary>The form in which a caller wants a reply.</summary>
internal sealed record Presentation(Format Format, FormatOptions Options)
{
    public static Presentation Json { get; } = new(Format.Json, new());

    /// <summary>By <see cref="Http.Formats.Format"/>.</summary>
    public static string[] MediaTypes { get; } =
    [
        "application/json",
        "text/csv",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        "image/svg+xml",
    ];

    public static bool IsOption(string name) => QueryOptions.IsOptionOf<FormatOptions>(name);

    public static void RequireJson(HttpRequest http)
    {
        if (http.QueryString.HasValue && http.Query["format"] is [not "json", ..])
            throw new InvalidInputException("format", "This route answers only in JSON.");
    }

    /// <param name="http">For its Accept header.</param>
    /// <param name="given">The options of its query that are not a file's.</param>
    /// <param name="whyNoPhasePlane">Null where the route draws one.</param>
    public static Presentation Of(
        HttpRequest http,
        IEnumerable<KeyValuePair<string, StringValues>> given,
        Phrase? whyNoPhasePlane
    )
    {
        var accepted = Accepted(http);
        if (!http.QueryString.HasValue)
            return accepted == Format.Json ? Json : new(accepted, new());

        var faults = new Faults();
        var options = QueryOptions.Bind<FormatOptions>(given, faults);
        faults.ThrowIfAny();
        var format = options.Format ?? accepted;
        _ = Locale.Of(options.Locale);
        foreach (
            var (name, value) in new (string, object?)[]
            {
                ("scale", options.Scale),
                ("phase", options.Phase),
                ("title", options.Title),
            }
        )
        {
            if (value is not null && format != Format.Svg)
                faults.Add(name, "This option applies only with format=svg.");
        }

        if (options.Phase is not null && whyNoPhasePlane is not null)
            faults.Add("phase", whyNoPhasePlane);
        if (options.Title?.Length > 200)
            faults.Add("title", "Give a title of at most 200 characters.");
        faults.ThrowIfAny();
        return format == Format.Json ? Json : new(format, options);
    }

    /// <summary>The known type that the Accept header likes best, and otherwise JSON.</summary>
    public static Format Accepted(HttpRequest request)
    {
        if (
            request.Headers.Accept is [] or ["*/*" or "application/json"]
            || !MediaTypeHeaderValue.TryParseList(request.Headers.Accept, out var types)
        )
            return Format.Json;
        return (Format)
            types
                .Where(type => type.Quality != 0)
                .OrderByDescending(type => type.Quality ?? 1)
                .ThenBy(type => type.MatchesAllTypes)
                .Select(type =>
                    type.MatchesAllTypes
                        ? 0
                        : Array.FindIndex(MediaTypes, known =>
                            type.MediaType.Equals(known, StringComparison.OrdinalIgnoreCase)
                        )
                )
                .FirstOrDefault(index => index >= 0);
    }

    public FingerprintBuilder AddTo(FingerprintBuilder key) =>
        Format == Format.Json
            ? key
            : key.Write(Format)
                .Add(Options.Locale)
                .Write(Options.Scale == Scale.Log)
                .Add(Options.Phase)
                .Add(Options.Title);

    public StoredReply Write<TReply>(TReply reply, int precision, Func<TReply, Report> describe, Budget budget)
    {
        if (Format == Format.Json)
            return ReplyJson.Write(reply, precision);

        var (report, labels) = (describe(reply), new Labels(Options.Locale));
        using var body = new MemoryStream();
        if (Format == Format.Csv)
            CsvOutput.Write(body, report.Main(), labels.DecimalMark, precision, budget);
        else if (Format == Format.Svg)
            SvgOutput.Write(body, report.Chart(Options, labels), report.Warnings, Options, labels);
        else
            WorkbookOutput.Write(body, [.. report.Sheets(budget), .. WarningSheet(report.Warnings)], budget);
        return new(body.GetBuffer().AsSpan(0, (int)body.Length))
        {
            ContentType = MediaTypes[(int)Format] + (Format == Format.Xlsx ? "" : "; charset=utf-8"),
            Disposition =
                $"{(Format == Format.Svg ? "inline" : "attachment")}; filename=sir-service.{Format.ToString().ToLowerInvariant()}",
            WarningCodes =
                report.Warnings.Count == 0
                    ? null
                    : string.Join(", ", report.Warnings.Select(warning => warning.Code).Distinct()),
        };
    }

    private static Table[] WarningSheet(IReadOnlyList<Warning> warnings) =>
        warnings.Count == 0
            ? []
            :
            [
                new(
                    "Warnings",
                    ["code", "message"],
                    warnings.Select(warning => new object?[] { warning.Code, warning.Message })
                ),
            ];
}
