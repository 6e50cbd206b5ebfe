using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Rt;

internal sealed class RtValidator : RequestValidator<RtRequest>
{
    public RtValidator(Limits limits)
    {
        Nested(request => request.Series, new SeriesValidator<SeriesRequest>(limits));
        Require(request => request.SerialInterval, "Give the serial interval, as in {\"mean\": 4.7, \"sd\": 2.9}.");
        Nested(request => request.SerialInterval, new SerialIntervalValidator());
        Nested(request => request.Prior, new PriorValidator());
        Between(request => request.Window, 1, int.MaxValue);
    }
}

internal sealed class SerialIntervalValidator : RequestValidator<SerialIntervalRequest>
{
    public const int MostLags = 10_000;

    public SerialIntervalValidator()
    {
        OneOf(interval => interval.Probabilities, interval => interval.Mean);
        Require(interval => interval.Sd, "Give sd beside mean.", unless: interval => interval.Mean is null);
        Refuse(
            interval => interval.Sd,
            interval => interval.Probabilities is not null,
            "Give probabilities, or mean and sd, not both."
        );
        Between(interval => interval.Mean, 1.001, 1000);
        Between(interval => interval.Sd, 0.01, 1000);
        Refuse(
            interval => interval.Probabilities,
            interval => interval.Probabilities is [not 0, ..],
            "The list starts at lag 0, whose probability must be 0. Put a 0 in front if it starts at lag 1."
        );
        Refuse(
            interval => interval.Probabilities,
            interval =>
                interval.Probabilities!.Length > MostLags
                || interval.Probabilities.Any(each => each < 0)
                || Math.Abs(interval.Probabilities.Sum() - 1) > 0.01,
            $"Give at most {MostLags} probabilities that are not negative and sum to 1."
        );
    }
}

internal sealed class PriorValidator : RequestValidator<PriorRequest>
{
    public PriorValidator()
    {
        Between(prior => prior.Mean, 0.01, 1000);
        Between(prior => prior.Sd, 0.01, 1000);
    }
}
