using SirService.Core.Surveillance;

namespace SirService.Core.Requests.Fit;

/// <summary>What follows from the fields of a valid request.</summary>
internal static class FitRequestMeaning
{
    public static bool HasOnlyLevels(this FitRequest request) =>
        request.Observations!.All(each => each.Measure == Measure.Level);

    public static LikelihoodKind LikelihoodOrDefault(this FitRequest request) =>
        request.Likelihood ?? (request.HasOnlyLevels() ? LikelihoodKind.LeastSquares : LikelihoodKind.NegativeBinomial);

    public static int ChangesToFind(this FitRequest request) => request.ChangePoints?.Count ?? 0;

    /// <summary>In the series' own keys. A count covers an interval; a level or a total holds at an instant.</summary>
    public static CoveredTime TimeCoveredBy(this ObservationRequest observation, DataSeries series, int index) =>
        observation.Measure == Measure.Count
            ? series.Span(index)
            : new CoveredTime(series.Keys[index], series.Keys[index]);
}
