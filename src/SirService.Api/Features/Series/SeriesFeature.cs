using Microsoft.AspNetCore.Http.HttpResults;
using SirService.Api.Http.Binding;
using SirService.Api.OpenApi;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Surveillance.Reporting;

namespace SirService.Api.Features.Series;

internal sealed class SeriesFeature : IFeature
{
    public void Map(IEndpointRouteBuilder routes) =>
        routes
            .MapPost("/series", Read)
            .WithName("readSeries")
            .WithTags(Sections.Data)
            .WithSummary("Read a series out of a table of counts or a line list")
            .WithDescription(
                "Send the file as the body or as an upload. "
                    + "What is ambiguous is a 400 that names the option which settles it."
            )
            .WithMetadata(new FileBodyMetadata())
            .ProducesProblems(400, 413, 422, 503);

    private static async Task<Ok<SeriesReply>> Read(Upload upload)
    {
        var read = await upload.WhenThereIsRoomAsync(upload.Read);
        var (series, source, warnings) = read;
        CountChecks.Inspect(series, CountAdvice.Unchanged, warnings);
        if (read.Reports is null)
            UsedCounts.Briefly(series, read.Habits with { Backlogs = BacklogRule.Keep }, warnings);
        return TypedResults.Ok(
            new SeriesReply
            {
                Warnings = warnings,
                Source = source,
                Interval = series.Interval,
                Dates = series.Dates,
                Times = series.IsDated ? null : series.Keys,
                Values = series.Values,
                Reports = read.ReportsAtItsEnd() is { } reports ? ReportsRequest.Of(reports) : null,
            }
        );
    }
}
