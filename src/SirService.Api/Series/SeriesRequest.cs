using FluentValidation;
using SirService.Api.Requests;
using SirService.Core;
using SirService.Core.Surveillance;

namespace SirService.Api.Series;

/// <summary>A request whose series may come from an uploaded file instead.</summary>
internal interface ITakesFile;

/// <summary>Observed values. A dated count covers whole days from its date up to the next; a count with a time covers the interval that ends then.</summary>
internal record SeriesRequest
{
    /// <summary>Ascending dates. Give these or <c>times</c>.</summary>
    public DateOnly[]? Dates { get; init; }

    /// <summary>Ascending times, in units of time. Give these or <c>dates</c>.</summary>
    public double[]? Times { get; init; }

    /// <summary>One for each date or time, in people. null is missing and is not 0.</summary>
    public double?[]? Values { get; init; }

    public bool IsAbsent() => this is { Dates: null, Times: null, Values: null };

    public DataSeries ToSeries() =>
        new(Times ?? Array.ConvertAll(Dates!, date => (double)date.DayNumber), Values!, Dates is not null);
}

internal class SeriesValidator<T> : RequestValidator<T>
    where T : SeriesRequest
{
    public SeriesValidator(Limits limits) =>
        When(
            series => !series.IsAbsent(),
            () =>
            {
                OneOf(series => series.Dates, series => series.Times);
                Require(series => series.Values, "Give the values.");
                RuleFor(series => series.Values)
                    .Must(
                        (series, values) =>
                            values is null
                            || (series.Dates?.Length ?? series.Times?.Length ?? values.Length) == values.Length
                    )
                    .WithMessage(series =>
                        $"There are {series.Values!.Length} values for {series.Dates?.Length ?? series.Times!.Length} {(series.Dates is null ? "times" : "dates")}. Write null for a missing one."
                    );
                Refuse(
                    series => series.Values,
                    series => series.Values!.Length > limits.Points,
                    $"There are more values than the limit of {limits.Points}."
                );
                Refuse(
                    series => series.Values,
                    series => series.Values!.All(value => value is null),
                    "Give at least one value that is not null."
                );
                Refuse(
                    series => series.Values,
                    series => series.Values!.Any(value => Math.Abs(value ?? 0) > 1e15),
                    "Values must stay within 1e15."
                );
                Refuse(
                    series => series.Dates,
                    series => series.Dates!.Any(date => date.Year is < 1000 or > 2999),
                    "Dates must lie in the years 1000 to 2999."
                );
                Refuse(
                    series => series.Times,
                    series => series.Times!.Any(time => Math.Abs(time) > 1e12),
                    "Times must stay within 1e12."
                );
                RuleFor(series => series.Dates)
                    .Must(dates => FirstDisorder(dates) < 0)
                    .WithMessage(
                        (_, dates) =>
                            $"Dates must rise, without repeats; {dates![FirstDisorder(dates)]:yyyy-MM-dd} does not."
                    );
                RuleFor(series => series.Times)
                    .Must(times => FirstDisorder(times) < 0)
                    .WithMessage(
                        (_, times) => $"Times must rise, without repeats; {times![FirstDisorder(times)]} does not."
                    );
            }
        );

    private static int FirstDisorder<TKey>(TKey[]? keys)
        where TKey : IComparable<TKey> =>
        Enumerable
            .Range(1, Math.Max(0, (keys?.Length ?? 0) - 1))
            .FirstOrDefault(i => keys![i].CompareTo(keys[i - 1]) <= 0, -1);
}
