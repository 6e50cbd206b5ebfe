using SirService.Api.Caching;
using SirService.Api.Json;
using SirService.Api.Requests;
using SirService.Api.Series;
using SirService.Core;
using SirService.Core.Surveillance;

namespace SirService.Api.Growth;

/// <summary>Exponential stretches of a series.</summary>
/// <param name="Warnings">What is legal but probably not meant.</param>
/// <param name="Segments">In order.</param>
internal sealed record GrowthReply(IReadOnlyList<Warning> Warnings, IReadOnlyList<SegmentReply> Segments);

/// <summary>A straight line through the logarithm. Its unit of time is a day with dates.</summary>
internal sealed record SegmentReply
{
    /// <summary>Its first entry, counted from 0.</summary>
    public required int StartIndex { get; init; }

    /// <summary>Its last entry, included.</summary>
    public required int EndIndex { get; init; }

    /// <summary>The date of its first entry; null for a series with times.</summary>
    public required DateOnly? StartDate { get; init; }

    /// <summary>The date of its last entry; null for a series with times.</summary>
    public required DateOnly? EndDate { get; init; }

    /// <summary>Per unit of time.</summary>
    public required double GrowthRate { get; init; }

    /// <summary>The lower end of the rate's 95% interval, per unit of time; null with only two values.</summary>
    public required double? Lower { get; init; }

    /// <summary>Its upper end, per unit of time.</summary>
    public required double? Upper { get; init; }

    /// <summary>The units of time in which it doubles; null unless it grows.</summary>
    public required double? DoublingTime { get; init; }

    /// <summary>The units of time in which it halves; null unless it shrinks.</summary>
    public required double? HalvingTime { get; init; }
}

internal static class GrowthEndpoint
{
    public const string Route = "/growth";

    public static void MapGrowth(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost(Route, Estimate)
            .WithName("growth")
            .WithTags("Data")
            .WithSummary("Fit exponential stretches, and find their breaks")
            .WithDescription("Least squares on the logarithm. Values that are missing or not above 0 are left out.")
            .Takes<GrowthRequest>()
            .Computes<GrowthReply>();

    public static async ValueTask<Computation> PrepareAsync(IRequest<GrowthRequest> request)
    {
        var (body, faults, given) = (
            request.Value,
            request.Faults,
            await GivenSeries.OfAsync(request, request.Value.Series)
        );
        var (series, fit) = (given.Series, new GrowthFit(given.Series));
        int usable = fit.Usable(0, series.Count - 1),
            needed = body.Count > 1 ? (body.Count.Value * (GrowthFit.FewestInFoundStretch - 1)) + 1 : 2;
        if (usable < needed)
            faults.Add(
                body.Count > 1 ? "count" : "series",
                $"This needs {needed} values above 0, and the series has {usable}."
            );

        (int Start, int End)[] segments = body.Segments?.Select(each => (each.StartIndex!.Value, each.EndIndex!.Value))
            .ToArray()
            ?? [(0, series.Count - 1)];
        foreach (var (i, (start, end)) in segments.Index().Where(_ => body.Segments is not null))
        {
            if (end >= series.Count)
                faults.Add($"segments[{i}].endIndex", $"The last index of the series is {series.Count - 1}.");
            else if (fit.Usable(start, end) < 2)
                faults.Add($"segments[{i}]", "The segment has fewer than two values above 0.");
        }

        faults.ThrowIfAny();
        var key = given
            .AddTo(ReplyCache.KeyFor(Route))
            .Add(body.Count ?? 1)
            .Add(segments, (to, segment) => to.Add(segment.Start).Add(segment.End));
        return Computation.Light(key, budget =>
            ReplyJson.Write(
                Describe(
                    given,
                    body.Count > 1
                        ? fit.Find(body.Count.Value, budget)
                        : Array.ConvertAll(segments, each => fit.Fit(each.Start, each.End))
                ),
                ReplyJson.DefaultPrecision
            )
        );
    }

    private static async ValueTask<CachedReply> Estimate(Posted<GrowthRequest> request, ReplyCache cache) =>
        await cache.ServeAsync(request.Context, await PrepareAsync(request));

    private static GrowthReply Describe(GivenSeries given, Stretch[] stretches)
    {
        var (series, warnings) = (given.Series, given.Warnings.ToList());
        DateOnly? DateAt(int index) => series.IsDated ? DataSeries.DateOf(series.Keys[index]) : null;

        CountChecks.Inspect(
            series,
            "They have no logarithm, and were left out.",
            "The growth of a total is not that of new cases, and its interval is too narrow.",
            warnings
        );
        if (
            stretches.Sum(each => series.Values[each.StartIndex..(each.EndIndex + 1)].Count(value => value == 0))
            is > 0
                and var zeros
        )
            warnings.Add(
                new(
                    "zeros-left-out",
                    $"{zeros} values are 0 and have no logarithm. Leaving them out flattens the rate where counts are small; try weekly totals."
                )
            );
        return new(warnings, Array.ConvertAll(stretches, each => new SegmentReply
            {
                StartIndex = each.StartIndex,
                EndIndex = each.EndIndex,
                StartDate = DateAt(each.StartIndex),
                EndDate = DateAt(each.EndIndex),
                GrowthRate = each.Rate,
                Lower = each.Lower,
                Upper = each.Upper,
                DoublingTime = each.Rate > 0 ? Math.Log(2) / each.Rate : null,
                HalvingTime = each.Rate < 0 ? -Math.Log(2) / each.Rate : null,
            }));
    }
}
