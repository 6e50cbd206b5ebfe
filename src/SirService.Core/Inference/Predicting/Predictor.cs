using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Simulation;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Inference.Predicting;

/// <summary>Runs a fit's model at points of the search. For one thread.</summary>
internal sealed class Predictor
{
    private readonly FitProblem fit;
    private readonly Budget budget;
    private readonly TrialRunner runner;
    private readonly ObservationReader reader;
    private readonly Problem plain;
    private readonly TangentModel? tangents;

    // The unknowns that change the run itself: all but the reporting rate.
    private readonly int[] directions;

    /// <param name="fit">What to predict.</param>
    /// <param name="tolerance">Relative, as in <see cref="RunTolerance"/>; for a problem that names none.</param>
    /// <param name="budget">For all its runs.</param>
    public Predictor(FitProblem fit, double tolerance, Budget budget)
    {
        this.fit = fit;
        this.budget = budget;
        runner = new TrialRunner(tolerance, budget);
        Map = new Parameterization(fit);
        reader = new ObservationReader(fit);
        plain = reader.Recording(Map.Problem);
        directions = fit.FindUnknowns(unknown => unknown.Kind != UnknownKind.ReportingRate);
        if (TangentModel.Suits(plain, directions.Length))
        {
            int[][] moved = Array.ConvertAll(directions, j => Map.ParametersMovedBy(fit.Unknowns[j]));
            tangents = new TangentModel(plain, moved, reader.Targets);
        }
    }

    public Parameterization Map { get; }

    /// <summary>Why the last run failed, if one has.</summary>
    public NotComputableException? LastFailure => runner.LastFailure;

    /// <summary>The means at a point that can be run, to the service's full accuracy.</summary>
    public double[] ExactMeans(double[] point)
    {
        using var run = Simulator.Run(plain, [Map.MemberAt(point)!], budget);
        return ReadLane(run, 0, point);
    }

    /// <summary>The means at each point, run side by side in SIMD lanes; null where a run fails.</summary>
    public List<double[]?> Means(IEnumerable<double[]> points)
    {
        List<double[]?> means = [];
        foreach (double[][] bundle in points.Chunk(Simd.Lanes))
        {
            // One point that fails takes its bundle with it, so then each is run alone.
            if (MeansTogether(bundle) is { } together)
                means.AddRange(together);
            else
                means.AddRange(bundle.Select(point => MeansTogether([point])?[0]));
        }

        return means;
    }

    /// <summary>Null where the run fails, or gives anything that is not finite.</summary>
    public Prediction? WithSlopes(double[] point)
    {
        var prediction = tangents is null ? ByDifferences(point) : ByTangents(point, tangents);
        if (prediction is null || !IsFinite(prediction.Means) || !Array.TrueForAll(prediction.Slopes, IsFinite))
            return null;
        if (fit.ReportingRateUnknown is not { } reportingRate)
            return prediction;

        List<double[]> slopes = [.. prediction.Slopes];
        slopes.Insert(reportingRate, SlopesByReportingRate(prediction.Means));
        return prediction with { Slopes = [.. slopes] };
    }

    private static bool IsFinite(double[] values) => Array.TrueForAll(values, double.IsFinite);

    // The rate scales the means that use it and is searched on its logarithm, so each such mean is its own slope.
    private double[] SlopesByReportingRate(double[] means)
    {
        var rowsUseIt = fit.Observations.SelectMany(each => Enumerable.Repeat(each.ReportingRate is null, each.Count));
        return [.. rowsUseIt.Zip(means, (usesIt, mean) => usesIt ? mean : 0)];
    }

    /// <summary>With slopes for the directions only.</summary>
    private Prediction? ByTangents(double[] point, TangentModel model)
    {
        if (MemberWithDerivatives(point) is not { } member)
            return null;

        using var run = runner.Run(model.Problem, [member]);
        if (run is null)
            return null;

        double reportingRate = Map.ReportingRate(point);
        double[] Read(Func<SeriesKey, SeriesKey> keyOf) =>
            reader.Read(observation => run.Series(keyOf(observation.Target), 0, observation.Group), reportingRate);

        double[][] slopes = new double[directions.Length][];
        for (int direction = 0; direction < directions.Length; direction++)
            slopes[direction] = Read(target => model.DerivativesOf(target, direction));
        return new Prediction(Read(model.ValuesOf), slopes);
    }

    // Only the algebra from the search to the member is differenced; the dynamics are differentiated.
    private Member? MemberWithDerivatives(double[] point)
    {
        if (Map.MemberAt(point) is not { } member)
            return null;

        List<double> parameters = [.. member.Parameters];
        List<double> initial = [.. member.Initial];
        foreach (int j in directions)
        {
            var difference = CentralDifference.Around(point, j, fit);
            if (Map.MemberAt(difference.Up) is not { } above || Map.MemberAt(difference.Down) is not { } below)
                return null;

            foreach (int moved in Map.ParametersMovedBy(fit.Unknowns[j]))
            {
                Range groups = (moved * plain.Groups)..((moved + 1) * plain.Groups);
                double[] slopes = difference.Slopes(above.Parameters.AsSpan(groups), below.Parameters.AsSpan(groups));
                parameters.AddRange(slopes);
            }

            initial.AddRange(difference.Slopes(above.Initial, below.Initial));
        }

        return new Member([.. parameters], [.. initial]);
    }

    /// <summary>With slopes for the directions only.</summary>
    private Prediction? ByDifferences(double[] point)
    {
        // Each pair shares a bundle and so its steps, which keeps the solver's own error out of their difference.
        var differences = Array.ConvertAll(directions, j => CentralDifference.Around(point, j, fit));
        var pairs = differences.SelectMany(difference => new[] { difference.Up, difference.Down });
        var means = Means([.. pairs, point]);
        if (means.Contains(null))
            return null;

        double[][] slopes = new double[directions.Length][];
        for (int direction = 0; direction < directions.Length; direction++)
            slopes[direction] = differences[direction].Slopes(means[2 * direction], means[(2 * direction) + 1]);
        return new Prediction(means[^1]!, slopes);
    }

    /// <summary>Null where any of the points fails.</summary>
    private double[][]? MeansTogether(double[][] points)
    {
        Member[] members = [.. points.Select(Map.MemberAt).OfType<Member>()];
        if (members.Length < points.Length)
            return null;

        // A run has one member, or one in every lane.
        int idleLanes = members.Length == 1 ? 0 : Simd.Lanes - members.Length;
        using var run = runner.Run(plain, [.. members, .. Enumerable.Repeat(members[0], idleLanes)]);
        if (run is null)
            return null;

        return [.. points.Select((point, lane) => ReadLane(run, lane, point))];
    }

    private double[] ReadLane(Trajectory run, int lane, double[] point) =>
        reader.Read(observation => run.Series(observation.Target, lane, observation.Group), Map.ReportingRate(point));
}
