using Microsoft.AspNetCore.Http.HttpResults;
using SirService.Api.Requests;
using SirService.Core;
using SirService.Core.Surveillance;
using SirService.Tables;

namespace SirService.Api.Series;

/// <summary>One series out of a file.</summary>
internal sealed record SeriesReply
{
    /// <summary>What is legal but probably not meant.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>How the file was read.</summary>
    public required SeriesSource Source { get; init; }

    /// <summary>The spacing of the dates; <c>irregular</c> for times.</summary>
    public required SeriesInterval Interval { get; init; }

    /// <summary>Ascending and, at a regular interval, gapless. A week is dated by its Sunday and a month by its first day. Null where the file has times.</summary>
    public required DateOnly[]? Dates { get; init; }

    /// <summary>Ascending, in the file's own unit. Null where the file has dates.</summary>
    public required double[]? Times { get; init; }

    /// <summary>In the file's own unit; null is missing.</summary>
    public required double?[] Values { get; init; }
}

internal static class SeriesEndpoint
{
    public static void MapSeries(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/series", Read)
            .WithName("readSeries")
            .WithTags("Data")
            .WithSummary("Read a series out of a CSV, TSV or Excel file")
            .WithDescription(
                "Send the file as the body or as an upload. What is ambiguous is a 400 that names the option which settles it."
            )
            .WithMetadata(new FileBodyMetadata())
            .ProducesProblems(400, 413, 422, 503);

    private static async Task<Ok<SeriesReply>> Read(Upload upload)
    {
        var (series, source, warnings) = await upload.ReadAsync();
        CountChecks.Inspect(
            series,
            "They are returned as they are; a fit or a forecast takes them as corrections.",
            "If so, give cumulative=true.",
            warnings
        );
        return TypedResults.Ok(
            new SeriesReply
            {
                Warnings = warnings,
                Source = source,
                Interval = series.Interval,
                Dates = series.Dates,
                Times = series.IsDated ? null : series.Keys,
                Values = series.Values,
            }
        );
    }
}
