using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Fit;

internal sealed class FitValidator : SimulationHolderValidator<FitRequest>
{
    public const int MostUnknowns = 30;

    public FitValidator(Limits limits)
        : base(limits)
    {
        Require(request => request.Observations, "Give the observations, each with a target and a measure.");
        Refuse(
            request => request.Observations,
            request => request.Observations!.Length == 0,
            "Give at least one observation."
        );
        Each(request => request.Observations, new ObservationValidator(limits), 2 * MostVaried);
        Require(request => request.Estimate, "Say what to estimate, as in [{\"parameter\": \"transmissionRate\"}].");
        Refuse(
            request => request.Estimate,
            request => request.Estimate!.Length == 0,
            "Name at least one value to estimate."
        );
        Each(request => request.Estimate, new EstimateValidator(), MostUnknowns);
        Nested(request => request.ChangePoints, new ChangePointsValidator());
        Between(request => request.ReportingRate, 1e-9, 1);
        Between(request => request.Horizon, 0, 10_000);
        Quantiles(request => request.Quantiles);
    }
}

internal sealed class ObservationValidator : SeriesValidator<ObservationRequest>
{
    public ObservationValidator(Limits limits)
        : base(limits)
    {
        Require(each => each.Target, "Say what was observed: a compartment, a flow, or incidence.");
        Require(
            each => each.Measure,
            "Say what the values are: level (people in a compartment), count (new in each interval) or cumulative (a running total)."
        );
        Between(each => each.ReportingRate, 1e-9, 1);
        Refuse(
            each => each.Column,
            each => !each.IsAbsent(),
            "A column applies only to an observation that is read from an uploaded file."
        );
    }
}

internal sealed class EstimateValidator : RequestValidator<EstimateRequest>
{
    public EstimateValidator()
    {
        OneOf(each => each.Parameter, each => each.Initial);
        Refuse(
            each => each.Max,
            each => each.Max <= each.Min,
            "max must be above min. To hold a value, give it in the simulation and leave it out here."
        );
    }
}

internal sealed class ChangePointsValidator : RequestValidator<ChangePointsRequest>
{
    private const string Either = "Give times, dates or count, and only one of them.";

    public ChangePointsValidator()
    {
        Require(each => each.Count, Either, unless: each => each.Times is not null || each.Dates is not null);
        Refuse(each => each.Count, each => each.Times is not null || each.Dates is not null, Either);
        Refuse(each => each.Dates, each => each.Times is not null, Either);
        Between(each => each.Count, 0, 10);
    }
}
