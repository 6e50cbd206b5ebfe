using SirService.Api.Caching;
using SirService.Api.Json;
using SirService.Api.Requests;
using SirService.Api.Series;
using SirService.Core;
using SirService.Core.Surveillance;

namespace SirService.Api.Rt;

/// <summary>The reproduction number over time.</summary>
/// <param name="Warnings">What is legal but probably not meant.</param>
/// <param name="Windows">One for each position of the window, the first starting at index 1.</param>
internal sealed record RtReply(IReadOnlyList<Warning> Warnings, IReadOnlyList<RtWindowReply> Windows);

/// <summary>The reproduction number over some entries of the series.</summary>
internal sealed record RtWindowReply
{
    /// <summary>Its first entry, counted from 0.</summary>
    public required int StartIndex { get; init; }

    /// <summary>Its last entry, included.</summary>
    public required int EndIndex { get; init; }

    /// <summary>The date of its last entry; null for a series with times.</summary>
    public required DateOnly? Date { get; init; }

    /// <summary>The time of its last entry; null for a series with dates.</summary>
    public required double? Time { get; init; }

    /// <summary>The posterior mean, in infections per case; null where there were no earlier cases to infect anyone.</summary>
    public required double? Mean { get; init; }

    /// <summary>The lower end of the 95% credible interval, in infections per case.</summary>
    public required double? Lower { get; init; }

    /// <summary>Its upper end, in infections per case.</summary>
    public required double? Upper { get; init; }

    /// <summary>The people who fell ill in the window.</summary>
    public required double Cases { get; init; }

    /// <summary>False where there are too few cases, or too little history, for the figures to say much beyond the prior.</summary>
    public required bool Informative { get; init; }
}

internal static class RtEndpoint
{
    public const string Route = "/rt";
    private const double DefaultPrior = 5,
        DefaultDays = 7;

    public static void MapRt(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost(Route, Estimate)
            .WithName("rt")
            .WithTags("Data")
            .WithSummary("Estimate the reproduction number over time")
            .WithDescription("By the method of Cori et al. (2013), as in EpiEstim. It needs no model.")
            .Takes<RtRequest>()
            .Presents<RtReply>();

    public static async ValueTask<Computation> PrepareAsync(IRequest<RtRequest> request, Limits limits)
    {
        var (body, form, given) = (
            request.Value,
            request.Form(),
            await GivenSeries.OfAsync(request, request.Value.Series)
        );
        var series = given.Series;
        double[] lengths = [.. series.Keys.Select((_, i) => series.Span(i).To - series.Span(i).From)];
        if (lengths.Any(length => length < 0.5 || Math.Abs(length - Math.Round(length)) > 1e-9))
            throw new InvalidInputException(
                "series.times",
                "The times must be whole units apart, since the serial interval is in whole units. Give them in days."
            );
        if (lengths.Sum() > limits.Points)
            throw new InvalidInputException(
                "series",
                $"The series covers {lengths.Sum()} days or units of time and the limit is {limits.Points}."
            );

        int window = body.Window
            ?? (int)Math.Max(1, Math.Round(DefaultDays / lengths.Order().ElementAt(lengths.Length / 2)));
        if (window >= series.Count)
            throw new InvalidInputException(
                "window",
                $"A window of {window} needs at least {window + 1L} values, and there are {series.Count}."
            );

        var (interval, mean, sd) = (
            body.SerialInterval!,
            body.Prior?.Mean ?? DefaultPrior,
            body.Prior?.Sd ?? DefaultPrior
        );
        var key = given
            .AddTo(ReplyCache.KeyFor(Route))
            .Add(interval.Probabilities)
            .Add(interval.Mean)
            .Add(interval.Sd)
            .Add(window)
            .Add(mean)
            .Add(sd);
        return Computation.Light(form.AddTo(key), budget =>
        {
            List<Warning> warnings = [.. given.Warnings];
            double[] weights = interval.Probabilities
                ?? Renewal.SerialInterval(interval.Mean!.Value, interval.Sd!.Value, SerialIntervalValidator.MostLags);
            var windows = Renewal.Estimate(CountChecks.Corrected(series, warnings), weights, window, mean, sd, budget);
            return form.Write(
                Describe(series, windows, warnings),
                ReplyJson.DefaultPrecision,
                reply => new RtReport(body, reply),
                budget
            );
        });
    }

    private static async ValueTask<CachedReply> Estimate(Posted<RtRequest> request, Limits limits, ReplyCache cache) =>
        await cache.ServeAsync(request.Context, await PrepareAsync(request, limits));

    private static RtReply Describe(DataSeries series, RtWindow[] windows, List<Warning> warnings)
    {
        if (windows.Count(window => !window.IsInformative) is > 0 and var weak)
            warnings.Add(
                new(
                    "uninformative-windows",
                    $"{weak} of {windows.Length} windows have too few cases, or too little history, to say much beyond the prior. They have informative: false."
                )
            );
        return new(warnings, Array.ConvertAll(windows, window => new RtWindowReply
            {
                StartIndex = window.StartIndex,
                EndIndex = window.EndIndex,
                Date = series.IsDated ? DataSeries.DateOf(series.Keys[window.EndIndex]) : null,
                Time = series.IsDated ? null : series.Keys[window.EndIndex],
                Mean = window.Mean,
                Lower = window.Lower,
                Upper = window.Upper,
                Cases = window.Cases,
                Informative = window.IsInformative,
            }));
    }
}
