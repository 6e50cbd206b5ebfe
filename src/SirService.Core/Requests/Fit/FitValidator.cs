using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Fit;

internal sealed class FitValidator : ObservationHolderValidator<FitRequest>
{
    /// <summary>Each unknown enlarges every run, and adds two profiles.</summary>
    public const int MostUnknowns = 30;

    private const int LongestHorizon = 10_000;

    public FitValidator(Limits limits)
        : base(limits, mostObservations: 2 * MostVaried)
    {
        Require(request => request.Estimate, $$"""Say what to estimate, as in [{"parameter": "transmissionRate"}].""");
        Refuse(request => request.Estimate, request => request.Estimate is [], $"Name at least one value to estimate.");
        Nested(request => request.ChangePoints, new ChangePointsValidator());
        Between(request => request.Horizon, 0, LongestHorizon);
        Quantiles(request => request.Quantiles);
    }

    private sealed class ChangePointsValidator : RequestValidator<ChangePointsRequest>
    {
        // Each one that is to be found costs a whole search.
        private const int MostToFind = 10;

        public ChangePointsValidator()
        {
            Phrase giveOne = $"Give times, dates or count, and only one of them.";
            Require(each => each.Count, giveOne, unless: AreGiven);
            Refuse(each => each.Count, AreGiven, giveOne);
            Refuse(each => each.Dates, each => each.Times is not null, giveOne);
            Between(each => each.Count, 0, MostToFind);
        }

        private static bool AreGiven(ChangePointsRequest changes) =>
            changes.Times is not null || changes.Dates is not null;
    }
}
