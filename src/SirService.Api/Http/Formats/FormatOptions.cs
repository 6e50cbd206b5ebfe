namespace SirService.Api.Http.Formats;

internal enum Format
{
    Json,
    Csv,
    Xlsx,
    Svg,
}

internal enum Scale
{
    Linear,
    Log,
}

/// <summary>The query options that choose the form of a reply.</summary>
internal sealed record FormatOptions
{
    /// <summary>The form of the reply. It wins over the Accept header. Default <c>json</c>.</summary>
    public Format? Format { get; init; }

    /// <summary>
    /// Such as <c>pt-BR</c>: semicolons and decimal commas in CSV, Portuguese labels in SVG, and the conventions of an
    /// uploaded file.
    /// </summary>
    public string? Locale { get; init; }

    /// <summary>With <c>svg</c>: the vertical scale.</summary>
    public Scale? Scale { get; init; }

    /// <summary>
    /// With <c>svg</c> from /simulate or /compare: two series, as in <c>S,I</c>, to draw against each other with the
    /// equilibria.
    /// </summary>
    public string? Phase { get; init; }

    /// <summary>With <c>svg</c>: the chart's title.</summary>
    public string? Title { get; init; }
}
