using System.ComponentModel.DataAnnotations;
using SirService.Api.Requests;
using SirService.Api.Series;
using SirService.Core;

namespace SirService.Api.Rt;

/// <summary>Counts of new cases, and the time from one case to those that it causes.</summary>
internal sealed record RtRequest : ITakesFile
{
    /// <summary>New cases, daily or as totals over several days. Leave it out when uploading a file.</summary>
    public SeriesRequest? Series { get; init; }

    /// <summary>In days with dates, also for weekly totals; otherwise in units of time.</summary>
    [Required]
    public SerialIntervalRequest? SerialInterval { get; init; }

    /// <summary>How many entries of the series each estimate covers. Default: 7 days' worth, so 1 for weekly totals.</summary>
    public int? Window { get; init; }

    /// <summary>A gamma prior for the reproduction number.</summary>
    public PriorRequest? Prior { get; init; }
}

/// <summary>The serial interval: probabilities, or a mean and sd.</summary>
internal sealed record SerialIntervalRequest
{
    /// <summary>The probability of each lag in days, from lag 0, which must have 0.</summary>
    public double[]? Probabilities { get; init; }

    /// <summary>Its mean in days, above 1.</summary>
    public double? Mean { get; init; }

    /// <summary>Its standard deviation in days.</summary>
    public double? Sd { get; init; }
}

/// <summary>What is believed of the reproduction number without data.</summary>
internal sealed record PriorRequest
{
    /// <summary>In infections per case. Default 5.</summary>
    public double? Mean { get; init; }

    /// <summary>In infections per case. Default 5.</summary>
    public double? Sd { get; init; }
}

internal sealed class RtValidator : RequestValidator<RtRequest>
{
    public RtValidator(Limits limits)
    {
        RuleFor(request => request.Series!).SetValidator(new SeriesValidator<SeriesRequest>(limits));
        Require(request => request.SerialInterval, "Give the serial interval, as in {\"mean\": 4.7, \"sd\": 2.9}.");
        RuleFor(request => request.SerialInterval!).SetValidator(new SerialIntervalValidator());
        RuleFor(request => request.Prior!).SetValidator(new PriorValidator());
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
