using System.Text.Json;
using SirService.Api.Caching;
using SirService.Api.Formats;
using SirService.Api.Json;
using SirService.Api.Requests;
using SirService.Api.Series;
using SirService.Api.Simulate;
using SirService.Core;
using SirService.Core.Inference.Fitting;
using SirService.Core.Models;

namespace SirService.Api.Fit;

internal static class FitEndpoint
{
    public const string Route = "/fit";

    public static void MapFit(this IEndpointRouteBuilder routes) =>
        routes
            .MapPost(Route, Run)
            .WithName("fit")
            .WithTags("Data")
            .WithSummary("Fit a model to observed series")
            .WithDescription(
                "Estimates parameters, initial values, a reporting rate and changes in transmission, with 95% intervals and a request that is ready to post."
            )
            .Takes<FitRequest>()
            .Presents<FitReply>();

    public static StoredReply Compute(FitWork work, Presentation form, Workers workers, Budget budget)
    {
        var result = Fitter.Fit(work.Fit, work.ChangesToFind, work.Places, workers, budget);
        var (fit, point, problem) = (result.Fit, result.Best.Point, work.Plan.Problem);
        var bands = PredictionBands.Of(result, Array.ConvertAll(work.Series, each => each.Whole), work.Levels, budget);
        var (map, likelihood) = (new Parameterization(fit), new Likelihood(fit));
        var member = map.MemberAt(point)!;
        var simulation = FittedRequest.Of(
            work.Simulation,
            problem,
            member with
            {
                Parameters = member.Parameters[..problem.Values.Parameters.Length],
            }
        );
        double[] edges = [problem.Time.Start, .. fit.ChangeTimes, problem.Time.End];
        var changes = fit.ChangeTimes.Select(
            (time, k) =>
                new InterventionRequest
                {
                    Name = $"phase {k + 2}",
                    Parameter = ParameterTable.TransmissionRate,
                    Multiply = map.Factor(point, k + 1),
                    Start = time,
                    End = k + 1 < fit.ChangeTimes.Length ? fit.ChangeTimes[k + 1] : null,
                }
        );
        return form.Write(
            new FitReply
            {
                Warnings = [.. work.Warnings, .. result.Warnings],
                Converged = result.Best.IsConverged,
                Estimates = fit
                    .Unknowns.Zip(result.Estimates)
                    .Where(each => each.First.Kind != UnknownKind.PhaseFactor)
                    .ToDictionary(each => each.First.Spelling.Name, each => EstimateReply.From(each.Second)),
                R0 = result.R0[0] is { } r0 ? EstimateReply.From(r0) : null,
                Phases =
                    map.Transmission < 0
                        ? []
                        :
                        [
                            .. result.R0.Select(
                                (estimate, phase) =>
                                    new PhaseReply
                                    {
                                        Start = edges[phase],
                                        End = edges[phase + 1],
                                        StartDate = work.Plan.Calendar?.DayAfter(edges[phase]),
                                        TransmissionRate = simulation.Parameters!.TryGetValue(
                                            ParameterTable.TransmissionRate,
                                            out double rate
                                        )
                                            ? rate * map.Factor(point, phase)
                                            : null,
                                        R0 = estimate?.Value,
                                        R0Lower = estimate?.Lower,
                                        R0Upper = estimate?.Upper,
                                    }
                            ),
                        ],
                Goodness = new(
                    fit.Likelihood,
                    likelihood.SumOfSquares(result.Best.Score.Means),
                    -result.Best.Cost,
                    2 * (result.Best.Cost + fit.Unknowns.Length + work.ChangesToFind + likelihood.NoiseParameters),
                    likelihood.Count
                ),
                Fitted = [.. work.Series.Zip(bands, (series, fitted) => Describe(series, fitted, work))],
                Simulation =
                    fit.ChangeTimes.Length == 0
                        ? simulation
                        : simulation with
                        {
                            Interventions = [.. simulation.Interventions ?? [], .. changes],
                        },
            },
            work.Plan.Precision,
            reply => new FitReport(work.Plan, reply),
            budget
        );
    }

    public static async ValueTask<Computation> PrepareAsync(IRequest<FitRequest> request, SimulationResolver resolver)
    {
        var (body, faults, form) = (request.Value, request.Faults, request.Form());
        if (request.File is not null && body.Observations?.All(each => !each.IsAbsent()) == true)
            faults.Add(
                "observations",
                "Every observation has values of its own, so none would read the file. Leave out the dates and values of one."
            );
        if (faults.Any && body.Simulation is not null)
            resolver.Resolve(
                body.Simulation,
                faults.At("simulation"),
                body.Estimate?.Select(each => each.Parameter),
                hasSeries: false
            );
        faults.ThrowIfAny();

        var given = new GivenSeries[body.Observations!.Length];
        foreach (var (i, observation) in body.Observations.Index())
            given[i] = await GivenSeries.OfAsync(
                request.File,
                observation,
                observation.Column,
                faults,
                $"observations[{i}]"
            );
        var work = FitResolver.Resolve(body, given, resolver, faults);

        // The reply echoes the simulation as it was written, so the key holds that and not its meaning.
        var key = ReplyCache
            .KeyFor(Route)
            .Add(JsonSerializer.SerializeToUtf8Bytes(body, ReplyJson.Options(ReplyJson.FullPrecision)))
            .Add(given, (to, each) => each.AddTo(to));
        return Computation.Heavy(form.AddTo(key), (workers, budget) => Compute(work, form, workers, budget));
    }

    private static async ValueTask<CachedReply> Run(
        Posted<FitRequest> request,
        SimulationResolver resolver,
        ReplyCache cache
    ) => await cache.ServeAsync(request.Context, await PrepareAsync(request, resolver));

    private static FittedReply Describe(ObservedSeries series, FittedSeries fitted, FitWork work) =>
        new()
        {
            Target = series.Whole.Target.Name(work.Plan.Problem.Model),
            Times = series.Whole.To,
            Dates = series.Shown.Dates,
            Observed = series.Shown.Values,
            Values = fitted.Values,
            Quantiles = QuantileLevels.Keyed(work.Levels, level => new Column(fitted.Quantiles[level])),
        };
}
