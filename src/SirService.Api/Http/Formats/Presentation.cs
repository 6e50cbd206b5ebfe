using Microsoft.Extensions.Primitives;
using SirService.Api.Http.Languages;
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

    /// <summary>About how many times as long as in JSON a reply takes in this form.</summary>
    public double Slowness =>
        Format switch
        {
            Format.Json => 1,
            Format.Csv => 2,
            Format.Svg => 5,
            _ => 30,
        };

    /// <summary>That of the reply's words. The option locale wins over the caller's language.</summary>
    public Language Language => Options.Locale is { } locale ? LanguageChoice.OfTag(locale) : Language.Current;

    public static bool IsOption(string name) => QueryOptions.IsOptionOf<FormatOptions>(name);

    public static void RequireJson(HttpRequest http)
    {
        if (http.QueryString.HasValue && http.Query["format"] is [not "json", ..])
            throw new InvalidInputException("format", $"This route answers only in JSON.");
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
        var accepted = MediaTypes.Accepted(http);
        if (!http.QueryString.HasValue)
            return accepted == Format.Json ? Json : new(accepted, new());

        var faults = new Faults();
        var options = QueryOptions.Bind<FormatOptions>(given, faults);
        faults.ThrowIfAny();

        // This refuses an unknown locale, also where the format has no use for it.
        Locale.Of(options.Locale);

        var format = options.Format ?? accepted;
        CheckChartOptions(options, format, whyNoPhasePlane, faults);
        faults.ThrowIfAny();
        return format == Format.Json ? Json : new(format, options);
    }

    public void AddTo(FingerprintBuilder key)
    {
        key.Add(Language.Tag);
        if (Format == Format.Json)
            return;

        key.Write(Format).Add(Options.Locale);
        key.Write(Options.Scale == Scale.Log).Add(Options.Phase).Add(Options.Title);
    }

    /// <summary>For any format but JSON.</summary>
    public StoredReply Write(Report report, int precision, Budget budget)
    {
        var labels = new Labels(Options.Locale ?? LocaleOfLanguage());

        // A program that reads the CSV must not get other separators because of a browser's language.
        char decimalMarkOfCsv = new Labels(Options.Locale).DecimalMark;
        using var body = new MemoryStream();
        if (Format == Format.Csv)
            CsvOutput.Write(body, report.Main(), decimalMarkOfCsv, precision, budget);
        else if (Format == Format.Svg)
            SvgOutput.Write(body, report.Chart(Options, labels), report.WarningCodes, Options, labels);
        else
            ReadableWorkbook.Write(body, report, WarningSheet(report.Warnings, labels), labels, budget);

        string handling = Format == Format.Svg ? "inline" : "attachment";
        string extension = Format.ToString().ToLowerInvariant();
        return new(body.GetBuffer().AsSpan(0, (int)body.Length))
        {
            ContentType = Format == Format.Xlsx ? MediaTypes.Of(Format) : $"{MediaTypes.Of(Format)}; charset=utf-8",
            Disposition = $"{handling}; filename=sir-service.{extension}",
            WarningCodes = report.WarningCodes,
        };
    }

    private string? LocaleOfLanguage() => Language == Language.English ? null : Language.Tag;

    private static void CheckChartOptions(FormatOptions options, Format format, Phrase? whyNoPhasePlane, Faults faults)
    {
        void RequireSvg(string option, object? value)
        {
            if (value is not null && format != Format.Svg)
                faults.Add(option, $"This option applies only with format=svg.");
        }

        RequireSvg("scale", options.Scale);
        RequireSvg("phase", options.Phase);
        RequireSvg("title", options.Title);
        if (options.Phase is not null && whyNoPhasePlane is not null)
            faults.Add("phase", whyNoPhasePlane);
        if (options.Title is { Length: > SvgText.LongestTitle })
            faults.Add("title", $"Give a title of at most {SvgText.LongestTitle} characters.");
    }

    private static Table[] WarningSheet(IReadOnlyList<Warning> warnings, Labels labels)
    {
        if (warnings.Count == 0)
            return [];

        var rows = warnings.Select(warning => new object?[] { warning.Code, warning.Message });
        return [new(labels.Of("Warnings", "Avisos"), ["code", "message"], rows)];
    }
}
