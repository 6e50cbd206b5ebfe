using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Rt;

internal sealed class SerialIntervalValidator : RequestValidator<SerialIntervalRequest>
{
    /// <summary>Each lag costs a multiplication for every day of the series.</summary>
    public const int MostLags = 10_000;

    // The gamma distribution is shifted by one day, so its mean must lie above that.
    private const double SmallestMean = 1.001;

    // Probabilities that were rounded for print do not sum to 1 exactly.
    private const double SumSlack = 0.01;

    public SerialIntervalValidator()
    {
        OneOf(interval => interval.Probabilities, interval => interval.Mean);
        Require(interval => interval.Sd, $"Give sd beside mean.", unless: interval => interval.Mean is null);
        Refuse(
            interval => interval.Sd,
            interval => interval.Probabilities is not null,
            $"Give probabilities, or mean and sd, not both."
        );
        Between(interval => interval.Mean, SmallestMean, max: 1000);
        Between(interval => interval.Sd, min: 0.01, max: 1000);
        Refuse(
            interval => interval.Probabilities,
            interval => interval.Probabilities is [not 0, ..],
            $"The list starts at lag 0, whose probability must be 0. Put a 0 in front if it starts at lag 1."
        );
        Refuse(
            interval => interval.Probabilities,
            interval => AreUnsound(interval.Probabilities!),
            $"Give at most {MostLags} probabilities that are not negative and sum to 1."
        );
    }

    private static bool AreUnsound(double[] probabilities) =>
        probabilities.Length > MostLags
        || probabilities.Any(each => each < 0)
        || Math.Abs(probabilities.Sum() - 1) > SumSlack;
}
