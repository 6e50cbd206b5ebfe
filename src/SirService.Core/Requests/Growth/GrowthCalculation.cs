using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;
using SirService.Core.Surveillance;
using SirService.Core.Surveillance.Growth;
using SirService.Core.Surveillance.Reporting;

namespace SirService.Core.Requests.Growth;

/// <summary>A series, and either the stretches to fit or how many to find.</summary>
/// <param name="Given">The series.</param>
/// <param name="Fit">Of that series.</param>
/// <param name="Count">How many stretches to find; with 1, the segments are fitted instead.</param>
/// <param name="Segments">Those of the request, or else the whole series.</param>
internal sealed record GrowthCalculation(GivenSeries Given, GrowthFit Fit, int Count, Segment[] Segments)
    : ICalculation<GrowthReply>
{
    /// <summary>The counts that are fitted.</summary>
    public required DataSeries Used { get; init; }

    public required IReadOnlyList<Warning> Warnings { get; init; }

    private bool FindsBreaks => Count > 1;

    public static GrowthCalculation Resolve(GrowthRequest request, RequestContext context)
    {
        context.Validate(request, static limits => new GrowthValidator(limits));
        var given = SeriesInput.One(request.Series, context);
        Segment[] segments = request.Segments is null
            ? [new Segment(0, given.Series.Count - 1)]
            : Array.ConvertAll(request.Segments, each => new Segment(each.StartIndex!.Value, each.EndIndex!.Value));

        List<Warning> warnings = [.. given.Warnings];
        var used = given.Used(CountAdvice.Growing, warnings, Budget.Unlimited).Series;
        var fit = new GrowthFit(used, areTotals: CountChecks.LookLikeTotals(used));
        var calculation = new GrowthCalculation(given, fit, request.Count ?? 1, segments)
        {
            Used = used,
            Warnings = warnings,
        };
        calculation.CheckEnoughValues(context.Faults);
        if (request.Segments is not null)
            calculation.CheckSegments(context.Faults);
        context.Faults.ThrowIfAny();
        return calculation;
    }

    public double EstimateMilliseconds()
    {
        const double OfValue = 1e-3;
        const double OfPairOfEnds = 4e-6;

        // Each break is tried between every pair of values.
        double values = Used.Count;
        return (values * Segments.Length * OfValue) + ((Count - 1) * values * values * OfPairOfEnds);
    }

    public void AddTo(FingerprintBuilder key)
    {
        Given.AddTo(key);
        key.Add(Count).Add(Segments, (to, segment) => to.Add(segment.Start).Add(segment.End));
    }

    public GrowthReply Compute(Workspace workspace)
    {
        var stretches = FindsBreaks
            ? Fit.Find(Count, workspace.Budget)
            : Array.ConvertAll(Segments, segment => Fit.Fit(segment.Start, segment.End));

        return new GrowthReply
        {
            Warnings = Warnings,
            Segments = Array.ConvertAll(stretches, Describe),
            Counts = Used.Values,
        };
    }

    private void CheckEnoughValues(Faults faults)
    {
        int usable = Fit.CountUsable(0, Given.Series.Count - 1);
        int needed = FindsBreaks ? GrowthFit.FewestToFind(Count) : GrowthFit.FewestInStretch;
        string field = FindsBreaks ? "count" : "series";
        if (usable < needed)
            faults.Add(field, $"This needs {needed} values above 0, and the series has {usable}.");
    }

    private void CheckSegments(Faults faults)
    {
        int lastIndex = Given.Series.Count - 1;
        foreach (var (i, segment) in Segments.Index())
        {
            if (segment.End > lastIndex)
                faults.Add($"segments[{i}].endIndex", $"The last index of the series is {lastIndex}.");
            else if (Fit.CountUsable(segment.Start, segment.End) < GrowthFit.FewestInStretch)
                faults.Add($"segments[{i}]", $"The segment has fewer than two values above 0.");
        }
    }

    private SegmentReply Describe(Stretch stretch) =>
        new()
        {
            StartIndex = stretch.StartIndex,
            EndIndex = stretch.EndIndex,
            StartDate = Given.Series.DateAt(stretch.StartIndex),
            EndDate = Given.Series.DateAt(stretch.EndIndex),
            GrowthRate = stretch.Rate,
            Lower = stretch.Lower,
            Upper = stretch.Upper,
            DoublingTime = stretch.Rate > 0 ? Math.Log(2) / stretch.Rate : null,
            HalvingTime = stretch.Rate < 0 ? -Math.Log(2) / stretch.Rate : null,
        };
}
