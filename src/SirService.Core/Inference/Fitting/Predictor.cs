using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Simulation;
using SirService.Core.Simulation.Deterministic;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Inference.Fitting;

/// <summary>What the model expects for every entry of every observation, and how that changes with each unknown.</summary>
internal sealed record Prediction(double[] Means, double[][] Slopes);

/// <summary>Runs a fit's model at points of the search. For one thread.</summary>
internal sealed class Predictor
{
    // A point that needs more steps than this is far from any fit, and not worth the time.
    private const int MostSteps = 30_000,
        LargestTangentSystem = 4_000;
    private const double Nudge = 1e-5;

    private readonly FitProblem fit;
    private readonly Budget budget;
    private readonly Problem plain;
    private readonly Problem? withTangents;
    private readonly SeriesKey[] counted;
    private readonly int[] directions;
    private readonly (int From, int To)[][] places;

    public Predictor(FitProblem fit, Budget budget)
    {
        (this.fit, this.budget, Map) = (fit, budget, new Parameterization(fit));
        double start = fit.Problem.Time.Start;
        double[] points =
        [
            .. fit.Observations.SelectMany(each => each.From.Concat(each.To)).Append(start).Distinct().Order(),
        ];
        places = Array.ConvertAll(fit.Observations, each =>
            each.From.Zip(each.To, (from, to) => (Array.BinarySearch(points, from), Array.BinarySearch(points, to)))
                .ToArray()
        );
        var output = SeriesKey.Plan(Map.Problem.Model, fit.Observations.Select(each => each.Target)) with
        {
            ByGroup = fit.Observations.Any(each => each.Group is not null),
        };
        plain = Map.Problem with { Time = TimeGrid.Through(points), Output = output };
        counted =
        [
            .. fit
                .Observations.Select(each => each.Target)
                .Where(target => target.Kind != SeriesKind.Compartment)
                .Distinct(),
        ];
        directions = [.. Enumerable.Range(0, fit.Unknowns.Length).Where(j => Map.Moved(j) is not null)];
        if (
            ExtendedModels.IsDifferentiable(plain)
            && plain.Values.Initial.Length * (1 + directions.Length) <= LargestTangentSystem
        )
            withTangents = ExtendedModels.WithTangents(
                plain,
                Array.ConvertAll(directions, j => Map.Moved(j)!),
                counted
            );
    }

    public Parameterization Map { get; }

    /// <summary>A search needs fewer digits than a result.</summary>
    public double Tolerance { get; set; } = 1e-6;

    /// <summary>Why the last run failed, if one has.</summary>
    public NotComputableException? LastFailure { get; private set; }

    /// <summary>To the service's full accuracy.</summary>
    public double[] Exactly(double[] point)
    {
        using var run = Simulator.Run(plain, [Map.MemberAt(point)!], budget);
        return Read((target, group) => run.Series(target, 0, group), Map.ReportingRate(point));
    }

    /// <summary>The means at each point, side by side in SIMD lanes; null where a run fails.</summary>
    public double[]?[] Means(IEnumerable<double[]> points) =>
        [
            .. points
                .Chunk(Simd.Lanes)
                .SelectMany(bundle => MeansTogether(bundle) ?? [.. bundle.Select(point => MeansTogether([point])?[0])]),
        ];

    /// <summary>Null where the run fails.</summary>
    public Prediction? WithSlopes(double[] point)
    {
        var prediction = withTangents is null ? ByDifferences(point) : ByTangents(point);
        if (
            prediction is null
            || !prediction
                .Slopes.Append(prediction.Means)
                .All(values => values is null || Array.TrueForAll(values, double.IsFinite))
        )
            return null;

        // The reporting rate scales the means that use it, and is searched on its logarithm.
        foreach (int j in Enumerable.Range(0, point.Length).Except(directions))
            prediction.Slopes[j] =
            [
                .. fit
                    .Observations.SelectMany(each => each.To.Select(_ => each.ReportingRate is null))
                    .Zip(prediction.Means, (uses, mean) => uses ? mean : 0),
            ];
        return prediction;
    }

    // Inside the bounds, where the unknown still answers to its nudge.
    private (double[] Up, double[] Down, double Apart) Around(double[] point, int j)
    {
        double[] up = [.. point],
            down = [.. point];
        (up[j], down[j]) = (
            Math.Min(point[j] + Nudge, fit.Unknowns[j].Highest),
            Math.Max(point[j] - Nudge, fit.Unknowns[j].Lowest)
        );
        return (up, down, up[j] - down[j]);
    }

    private Prediction? ByTangents(double[] point)
    {
        if (Map.MemberAt(point) is not { } member)
            return null;
        List<double> parameters = [.. member.Parameters],
            initial = [.. member.Initial];
        foreach (int j in directions)
        {
            // Only the algebra from the search to the member is differenced; the dynamics are differentiated.
            var (up, down, apart) = Around(point, j);
            if (Map.MemberAt(up) is not { } above || Map.MemberAt(down) is not { } below)
                return null;
            foreach (int moved in Map.Moved(j)!)
            {
                for (int i = moved * plain.Groups; i < (moved + 1) * plain.Groups; i++)
                    parameters.Add((above.Parameters[i] - below.Parameters[i]) / apart);
            }

            for (int i = 0; i < member.Initial.Length; i++)
                initial.Add((above.Initial[i] - below.Initial[i]) / apart);
        }

        using var run = Run(withTangents!, [new([.. parameters], [.. initial])]);
        if (run is null)
            return null;
        double[] Copy(int copy) =>
            Read(
                (target, group) =>
                    run.Series(
                        target.Kind == SeriesKind.Compartment
                            ? target with
                            {
                                Index = (copy * plain.Model.Compartments.Length) + target.Index,
                            }
                            : new SeriesKey(SeriesKind.Flow, (copy * counted.Length) + Array.IndexOf(counted, target)),
                        0,
                        group
                    ),
                Map.ReportingRate(point)
            );
        double[][] slopes = new double[point.Length][];
        foreach (var (copy, j) in directions.Index())
            slopes[j] = Copy(copy + 1);
        return new(Copy(0), slopes);
    }

    // Each pair shares a bundle and so its steps, which keeps the solver's own error out of their difference.
    private Prediction? ByDifferences(double[] point)
    {
        var pairs = Array.ConvertAll(directions, j => Around(point, j));
        var means = Means([.. pairs.SelectMany(pair => new[] { pair.Up, pair.Down }), point]);
        if (Array.Exists(means, each => each is null))
            return null;
        double[][] slopes = new double[point.Length][];
        foreach (var (k, j) in directions.Index())
            slopes[j] = [.. means[2 * k]!.Zip(means[(2 * k) + 1]!, (above, below) => (above - below) / pairs[k].Apart)];
        return new(means[^1]!, slopes);
    }

    private double[]?[]? MeansTogether(double[][] points)
    {
        var members = Array.ConvertAll(points, Map.MemberAt);
        if (Array.Exists(members, member => member is null))
            return null;
        using var run = Run(
            plain,
            [.. members!, .. Enumerable.Repeat(members[0]!, points.Length == 1 ? 0 : Simd.Lanes - points.Length)]
        );
        return run is null
            ? null
            :
            [
                .. points.Select(
                    (point, lane) => Read((target, group) => run.Series(target, lane, group), Map.ReportingRate(point))
                ),
            ];
    }

    private Trajectory? Run(Problem problem, Member[] members)
    {
        long steps = 0,
            most = problem.Solver.IsAdaptive
                ? MostSteps + (20 * (problem.Interventions.Length + problem.Events.Sum(each => (long)each.Count)))
                : long.MaxValue;
        try
        {
            return new Driver(problem, members, problem.Solver.RelativeTolerance ?? Tolerance, budget)
            {
                IsDone = (step, _) =>
                    ++steps > most
                        ? throw new NotComputableException(
                            Failure.StepTooSmall,
                            step.Start,
                            $"By time {step.Start:G8} the run has taken {most} steps."
                        )
                        : false,
            }.Run();
        }
        catch (NotComputableException failure) when (failure.Failure != Failure.BudgetSpent)
        {
            LastFailure = failure;
            return null;
        }
    }

    private double[] Read(Func<SeriesKey, int?, Column> seriesOf, double reportingRate)
    {
        double[] means = new double[places.Sum(each => each.Length)];
        for (int o = 0, row = 0; o < places.Length; o++)
        {
            var observation = fit.Observations[o];
            var series = seriesOf(observation.Target, observation.Group);
            var (summedFrom, summedTo, sum) = (0, 0, 0.0);
            foreach (var (from, to) in places[o])
            {
                // Running totals share their start, and go on from the sum before.
                if (from != summedFrom)
                    (summedFrom, summedTo, sum) = (from, from, 0);
                while (summedTo < to)
                    sum += series[++summedTo];
                means[row++] =
                    (observation.ReportingRate ?? reportingRate)
                    * (observation.Target.Kind == SeriesKind.Compartment ? series[to] : sum);
            }
        }

        return means;
    }
}
