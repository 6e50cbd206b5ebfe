using System.Text.Json;
using SirService.Core.Inference.Fitting;
using SirService.Core.Models;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;
using SirService.Core.Requests.Simulate;

namespace SirService.Core.Requests.Fit;

/// <summary>A resolved /fit request.</summary>
internal sealed record FitCalculation(
    FitRequest Request,
    GivenSeries[] Given,
    SimulateRequest Simulation,
    SimulationPlan Plan,
    FitProblem Fit,
    ObservedSeries[] Series,
    int ChangesToFind,
    double[] Places,
    double[] Levels,
    List<Warning> Warnings
) : ICalculation<FitReply>
{
    public int Precision => Plan.Precision;

    public static FitCalculation Resolve(FitRequest request, RequestContext context)
    {
        context.Validate(request, static limits => new FitValidator(limits));
        var faults = context.Faults;
        var resolver = new SimulationResolver(context);
        if (context.File is not null && request.Observations?.All(each => !each.IsAbsent()) == true)
            faults.Add(
                "observations",
                $"Every observation has values of its own, so none would read the file. Leave out the dates and values of one."
            );

        // The simulation is resolved once the data have set its span. If it cannot come to that, its faults are still wanted.
        if (faults.Any && request.Simulation is not null)
            resolver.Resolve(
                request.Simulation,
                faults.At("simulation"),
                request.Estimate?.Select(each => each.Parameter),
                hasSeries: false
            );
        faults.ThrowIfAny();

        WantedSeries[] wanted =
        [
            .. request.Observations!.Select((each, i) => new WantedSeries($"observations[{i}]", each, each.Column)),
        ];
        return FitResolver.Resolve(request, SeriesInput.Several(wanted, context), resolver, faults);
    }

    // The reply echoes the simulation as it was written, so the key holds that and not its meaning.
    public void AddTo(FingerprintBuilder key) =>
        key.Add(JsonSerializer.SerializeToUtf8Bytes(Request)).Add(Given, (to, each) => each.AddTo(to));

    public FitReply Compute(Workspace workspace)
    {
        var work = this;
        var budget = workspace.Budget;
        var workers = workspace.Workers;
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
        return new FitReply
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
        };
    }

    private static FittedReply Describe(ObservedSeries series, FittedSeries fitted, FitCalculation work) =>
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
