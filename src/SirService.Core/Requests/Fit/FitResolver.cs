using SirService.Core.Inference.Fitting;
using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;
using SirService.Core.Surveillance;

namespace SirService.Core.Requests.Fit;

internal static class FitResolver
{
    private const string Reporting = "reportingRate";
    private const int MostPlaces = 2_000;

    public static FitCalculation Resolve(
        FitRequest request,
        GivenSeries[] given,
        SimulationResolver resolver,
        Faults faults
    )
    {
        var (observations, estimates) = (request.Observations!, request.Estimate!);
        var asWritten = request;
        request = request with { Simulation = Covering(request, Array.ConvertAll(given, each => each.Series)) };
        var plan = resolver.ResolveWithin(request, faults, estimates.Select(each => each.Parameter), hasSeries: false);
        if (plan.Problem.Solver.IsRandom)
            faults.Add(
                "simulation.solver.method",
                "A fit needs a deterministic method. Post the fitted simulation with a random one afterwards."
            );

        List<Warning> warnings = [.. given.SelectMany(each => each.Warnings).Distinct(), .. plan.Warnings];
        var likelihood = request.Likelihood
            ?? (
                observations.All(each => each.Measure == Measure.Level)
                    ? LikelihoodKind.LeastSquares
                    : LikelihoodKind.NegativeBinomial
            );
        ObservedSeries[] series =
        [
            .. observations
                .Select(
                    (each, i) =>
                        ObservedSeries.Place(
                            each,
                            given[i].Series,
                            request,
                            likelihood,
                            plan,
                            faults.At($"observations[{i}]"),
                            warnings
                        )
                )
                .OfType<ObservedSeries>(),
        ];
        var unknowns = Unknowns(request, plan, faults);
        double[] levels = QuantileLevels.Of(request.Quantiles);
        resolver.CheckReplySize(
            series.Sum(each => each.Shown.Count) * (3.0 + Math.Max(levels.Length, 128)),
            faults,
            "observations"
        );
        faults.ThrowIfAny();

        var fit = new FitProblem(plan.Problem, Array.ConvertAll(series, each => each.Scored), unknowns, likelihood)
        {
            HeldR0 = plan.OverlayOf([
                .. unknowns.Where(each => each.Kind == UnknownKind.Parameter).Select(each => each.Spelling),
            ]).HeldR0,
            ReportingRate = request.ReportingRate ?? 1,
            KeepsPopulation =
                request.Simulation.Population is not null || request.Simulation.Groups?.Population is not null,
        };
        double[] places = Places(fit);
        int changesToFind = request.ChangePoints?.Count ?? 0;
        fit = fit.WithChanges(ChangeTimes(request.ChangePoints, plan, fit, places, faults.At("changePoints")));
        int needed = fit.Unknowns.Length + (2 * changesToFind) + 1;
        if (fit.KnownValues < needed)
            faults.Add(
                "observations",
                $"Estimating this much needs at least {needed} values within the run, and there are {fit.KnownValues}."
            );
        else if (fit.Observations.Max(each => each.To[^1]) <= plan.Problem.Time.Start)
            faults.Add("observations", "All values lie at the start of the run.");
        if (
            Array.FindIndex(unknowns, each => each.Kind == UnknownKind.ReportingRate) is >= 0 and var at
            && fit.Observations.All(each => each.ReportingRate is not null)
        )
            faults.Add(
                $"estimate[{at}].parameter",
                "Every observation has a reporting rate of its own, so there is none to estimate."
            );
        faults.ThrowIfAny();
        return new(asWritten, given, request.Simulation, plan, fit, series, changesToFind, places, levels, warnings);
    }

    // Dated data give the run a start date where it has none, and the run goes on to the last prediction.
    private static SimulateRequest Covering(FitRequest request, DataSeries[] series)
    {
        var time = request.Simulation!.Time ?? new();
        var spans = series
            .Zip(request.Observations!, (each, observation) =>
                (
                    each.IsDated,
                    First: ObservedSeries.Span(each, 0, observation.Measure!.Value).From,
                    Last: ObservedSeries
                        .Span(
                            each.Extended(request.Horizon ?? 0),
                            each.Count + (request.Horizon ?? 0) - 1,
                            observation.Measure.Value
                        )
                        .To
                )
            )
            .ToList();
        if (time.StartDate is null && spans.Exists(span => span.IsDated))
            time = time with
            {
                StartDate = DataSeries.DateOf(spans.Where(span => span.IsDated).Min(span => span.First)),
            };

        double start = time.Start ?? 0,
            last = spans.Max(span => span.Last + (span.IsDated ? start - time.StartDate!.Value.DayNumber : 0));
        double? end = time.End ?? (start + (time.EndDate?.DayNumber - time.StartDate?.DayNumber));
        return request.Simulation with
        {
            Time = end >= last || last <= start ? time : time with { End = last, EndDate = null },
        };
    }

    private static Unknown[] Unknowns(FitRequest request, SimulationPlan plan, Faults faults)
    {
        var (problem, table) = (plan.Problem, plan.Model.Parameters);
        var claims = new ParameterClaims(table, faults);
        List<Unknown> unknowns = [];
        foreach (var (i, each) in request.Estimate!.Index())
        {
            string path = $"estimate[{i}]";
            var unknown =
                each.Initial is not null ? Initial(each.Initial, problem, faults, $"{path}.initial")
                : each.Parameter!.Equals(Reporting, StringComparison.OrdinalIgnoreCase)
                && !table.Declared.Contains(Reporting)
                    ? new(
                        new(Reporting, -1, SpellingKind.Direct),
                        UnknownKind.ReportingRate,
                        0,
                        1,
                        request.ReportingRate ?? 0.5
                    )
                : claims.Claim(each.Parameter, $"{path}.parameter") is { } spelling
                    ? Parameter(spelling, plan, each.Min)
                : null;
            if (unknown is null)
                continue;
            if (
                unknowns.Exists(other => other.Kind == unknown.Kind && other.Spelling.Index == unknown.Spelling.Index)
                && !faults.Has(path)
            )
                faults.Add(path, $"{unknown.Spelling.Name} is estimated twice.");

            var (min, max) = (
                Math.Max(unknown.Min, each.Min ?? unknown.Min),
                Math.Min(unknown.Max, each.Max ?? unknown.Max)
            );
            if (double.IsFinite(max - min) && max - min <= 1e-9 * Math.Abs(max))
                faults.Add(
                    path,
                    $"No values of {unknown.Spelling.Name} lie between these bounds and within its own range."
                );
            unknowns.Add(unknown with { Min = min, Max = max });
        }

        return [.. unknowns];
    }

    private static Unknown? Initial(string name, Problem problem, Faults faults, string path) =>
        Names.Find(problem.Model.Compartments, name, "compartment", faults, path) is >= 0 and var index
            ? new(
                new(problem.Model.Compartments[index], index, SpellingKind.Direct),
                UnknownKind.Initial,
                problem.Model.HasFlows || problem.Model.AbleToRegrow.Contains(index) ? 0 : double.NegativeInfinity,
                double.PositiveInfinity,
                problem.Values.Initial.Skip(index * problem.Groups).Take(problem.Groups).Sum()
            )
            : null;

    private static Unknown Parameter(Spelling spelling, SimulationPlan plan, double? givenMin)
    {
        var (table, problem) = (plan.Model.Parameters, plan.Problem);
        var (min, max) = table.Range(spelling);
        double value = spelling.Convert(problem.Values.Parameters[spelling.Index * problem.Groups]),
            guess = spelling.Kind == SpellingKind.R0 ? plan.R0 ?? 2
            : double.IsFinite(value) ? value
            : 1;
        bool isRate =
            double.IsNegativeInfinity(min)
            && givenMin is null
            && (problem.Model.HasFlows || problem.Model.IsEpidemic)
            && guess >= 0;
        return new(
            spelling.Kind == SpellingKind.Direct ? spelling with { Name = table.Declared[spelling.Index] } : spelling,
            UnknownKind.Parameter,
            isRate || min is > 0 and < 1e-299 ? 0 : min,
            max,
            guess
        );
    }

    // Whole units of time, or the data's own times where those are closer together; each leaves some values on both sides.
    private static double[] Places(FitProblem fit)
    {
        double[] times =
        [
            .. fit
                .Observations.SelectMany(each => each.To.Where((_, i) => each.Values[i] is not null))
                .Distinct()
                .Order(),
        ];
        if (times.Length < 4)
            return [];
        double from = Math.Ceiling(times[1]),
            count = Math.Floor(times[^3]) - from + 1;
        return count >= times.Length && count <= MostPlaces
            ? [.. Enumerable.Range(0, (int)count).Select(i => from + i)]
            : times[1..^2];
    }

    private static double[] ChangeTimes(
        ChangePointsRequest? request,
        SimulationPlan plan,
        FitProblem fit,
        double[] places,
        Faults faults
    )
    {
        if (request is null)
            return [];
        if (plan.Model.Parameters.Transmission < 0)
            faults.Add("", "Change points apply to transmissionRate, which this model does not have.");
        if (request.Count > places.Length)
            faults.Add("count", "The data have too few times for that many change points.");

        double[] times = request.Times
            ??
            [
                .. (request.Dates ?? [])
                    .Select(date => Calendar.TimeOf(plan.Calendar, date, faults, "dates") - 1)
                    .OfType<double>(),
            ];
        string field = request.Times is null ? "dates" : "times";
        if (times.Length + fit.Unknowns.Length > FitValidator.MostUnknowns)
            faults.Add(field, $"Change points and estimates together may be at most {FitValidator.MostUnknowns}.");
        if (times.Distinct().Count() < times.Length)
            faults.Add(field, "A change point is given twice.");
        if (times.Any(time => time <= plan.Problem.Time.Start || time >= fit.Observations.Max(each => each.To[^1])))
            faults.Add(field, "Each change point must lie after the start of the run and before the last value.");
        return faults.Has("") ? [] : [.. times.Order()];
    }
}
