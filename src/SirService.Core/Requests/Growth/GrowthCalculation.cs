using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;
using SirService.Core.Surveillance;

namespace SirService.Core.Requests.Growth;

/// <summary>A series, and either the stretches to fit or how many to find.</summary>
internal sealed record GrowthCalculation(GivenSeries Given, GrowthFit Fit, int Count, (int Start, int End)[] Segments)
    : ICalculation<GrowthReply>
{
    public static GrowthCalculation Resolve(GrowthRequest request, RequestContext context)
    {
        context.Validate(request, static limits => new GrowthValidator(limits));
        var faults = context.Faults;
        var given = SeriesInput.One(request.Series, context);
        var (series, fit) = (given.Series, new GrowthFit(given.Series));
        int usable = fit.Usable(0, series.Count - 1),
            needed = request.Count > 1 ? (request.Count.Value * (GrowthFit.FewestInFoundStretch - 1)) + 1 : 2;
        if (usable < needed)
            faults.Add(
                request.Count > 1 ? "count" : "series",
                $"This needs {needed} values above 0, and the series has {usable}."
            );

        (int Start, int End)[] segments = request
            .Segments?.Select(each => (each.StartIndex!.Value, each.EndIndex!.Value))
            .ToArray()
            ?? [(0, series.Count - 1)];
        foreach (var (i, (start, end)) in segments.Index().Where(_ => request.Segments is not null))
        {
            if (end >= series.Count)
                faults.Add($"segments[{i}].endIndex", $"The last index of the series is {series.Count - 1}.");
            else if (fit.Usable(start, end) < 2)
                faults.Add($"segments[{i}]", "The segment has fewer than two values above 0.");
        }

        faults.ThrowIfAny();
        return new(given, fit, request.Count ?? 1, segments);
    }

    public void AddTo(FingerprintBuilder key)
    {
        Given.AddTo(key);
        key.Add(Count).Add(Segments, (to, segment) => to.Add(segment.Start).Add(segment.End));
    }

    public GrowthReply Compute(Workspace workspace) =>
        Describe(
            Given,
            Count > 1
                ? Fit.Find(Count, workspace.Budget)
                : Array.ConvertAll(Segments, each => Fit.Fit(each.Start, each.End))
        );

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
