using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;
using SirService.Core.Requests.Simulate;
using SirService.Core.Surveillance;
using SirService.Core.Surveillance.Forecasting;

namespace SirService.Core.Requests.Forecast;

/// <summary>A series of counts, and how far to carry it forward.</summary>
internal sealed record ForecastCalculation(
    GivenSeries Given,
    SimulationPlan Plan,
    double ReportingRate,
    int Horizon,
    double[] Levels
) : ICalculation<ForecastReply>
{
    private const int FewestValues = 3;
    private const int FewestScored = 12;

    public static ForecastCalculation Resolve(ForecastRequest request, RequestContext context)
    {
        context.Validate(request, static limits => new ForecastValidator(limits));
        var faults = context.Faults;
        var resolver = new SimulationResolver(context);
        var given = SeriesInput.One(request.Series, context);
        var series = given.Series;
        var plan = resolver.Resolve(
            new()
            {
                Model = request.Model ?? "seir",
                Parameters = request.Parameters,
                Population = request.Population,
            },
            faults,
            ["transmissionRate"]
        );
        if (plan is { Problem.Model.IsEpidemic: false })
            faults.Add("model", "Give an epidemic model, such as sir or seir.");
        else if (
            plan is not null
            && request.Parameters?.Keys.FirstOrDefault(name =>
                plan.Model.Parameters.Find(name, faults, "")?.Index == plan.Model.Parameters.Transmission
            )
                is { } fitted
        )
            faults.Add($"parameters.{fitted}", "The transmission rate is what a forecast fits. Leave it out.");

        if (series.Values.Count(value => value >= 0) < FewestValues)
            faults.Add("series", $"A forecast needs at least {FewestValues} values.");
        else if (series.Values.Max() > request.Population)
            faults.Add("population", $"One count alone, {series.Values.Max()}, is above the population.");
        if (
            Enumerable
                .Range(1, series.Count - 1)
                .FirstOrDefault(i =>
                    Math.Abs(series.KeyAfter(series.Keys[i - 1], 1) - series.Keys[i])
                    > 1e-6 * (series.Keys[i] - series.Keys[i - 1])
                )
            is > 0
                and var uneven
        )
            faults.Add(
                "series",
                $"A forecast needs even intervals, and the step to {series.Label(uneven)} is not like the last. Write null for a missing value."
            );
        else if (series.Count > 1 && series.Keys[1] - series.Keys[0] is < 1e-3 or > 1000)
            faults.Add("series", "The intervals must be from 0.001 to 1000 days or units of time.");
        faults.ThrowIfAny();
        return new(
            given,
            plan!,
            request.ReportingRate ?? 1,
            request.Horizon ?? (series.Interval == SeriesInterval.Day ? 28 : 4),
            QuantileLevels.Of(request.Quantiles)
        );
    }

    public void AddTo(FingerprintBuilder key)
    {
        Given.AddTo(key);
        Plan.AddTo(key);
        key.Add(ReportingRate).Add(Horizon).Add(Levels);
    }

    public ForecastReply Compute(Workspace workspace)
    {
        var work = this;
        var budget = workspace.Budget;
        var workers = workspace.Workers;
        var (series, template) = (work.Given.Series, work.Plan.Problem);
        List<Warning> warnings = [.. work.Given.Warnings, .. work.Plan.Warnings];
        var (quantiles, model, score) = Forecaster.Run(
            CountChecks.Corrected(series, warnings),
            template,
            work.ReportingRate,
            work.Horizon,
            work.Levels,
            workers,
            budget
        );
        var ahead = series.Extended(work.Horizon);
        double now = series.Span(series.Count - 1).To,
            end = ahead.Span(ahead.Count - 1).To;
        var (start, state, rt) = model.Settled(template, now, budget);
        warnings.AddRange(Doubts(work, score, model));
        return new ForecastReply
        {
            Warnings = warnings,
            Rt = model.Ahead is null ? null : rt,
            Backtest = new()
            {
                RelativeScore = score.RelativeScore,
                Coverage = score.Coverage,
                Forecasts = score.Forecasts,
            },
            Dates = ahead.Dates?[series.Count..],
            Times = series.IsDated ? null : ahead.Keys[series.Count..],
            Quantiles = QuantileLevels.Keyed(work.Levels, level => new Column(quantiles[level])),
            Simulation = FittedRequest.Of(new() { Model = work.Plan.ModelId }, template, state) with
            {
                Time = series.IsDated
                    ? new() { StartDate = DataSeries.DateOf(start), EndDate = DataSeries.DateOf(end) }
                    : new()
                    {
                        Start = start,
                        End = end,
                        Step = series.Keys[1] - series.Keys[0],
                    },
            },
        };
    }

    private static IEnumerable<Warning> Doubts(ForecastCalculation work, BacktestScore score, RecentFit model)
    {
        var series = work.Given.Series;
        if (Array.FindLastIndex(series.Values, value => value is not null) is var last && last < series.Count - 1)
            yield return new(
                "last-values-missing",
                $"The last value is that of {series.Label(last)}. The {series.Count - 1 - last} intervals after it are missing, and the forecast starts after those."
            );
        if (score.Forecasts < FewestScored)
            yield return new(
                "short-series",
                "The series is too short to test the method on its own past, so the bands rest on other series."
            );
        if (score.RelativeScore >= 1)
            yield return new(
                "no-better-than-no-change",
                $"On this series' past the method scored {score.RelativeScore:F2} of a forecast of no change, so it is no better than assuming that the last value holds."
            );
        if (score is { Forecasts: >= FewestScored, Coverage: < 0.85 })
            yield return new(
                "bands-too-narrow",
                $"On this series' past only {100 * score.Coverage:F0}% of values fell inside the 95% bands."
            );
        if (model.Ahead is null)
            yield return new(
                "too-few-cases",
                "The last intervals have too few known cases to fit the model, so there is no rt, and simulation merely holds transmission steady."
            );
        if (model.FallsTooFast)
            yield return new(
                "falls-too-fast",
                "The last counts fall faster than the model's periods allow, so rt and simulation are not to be trusted. If those counts are still incomplete, leave them out."
            );
        if (series.Values.Sum() / work.ReportingRate > 0.9 * work.Plan.Problem.Values.Population)
            yield return new(
                "population-exhausted",
                "The cases add up to over 90% of the population. Check the population and the reporting rate, and that the values are new cases."
            );
    }
}
