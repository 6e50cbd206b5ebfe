using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using SirService.Core.Inference.Predicting;
using SirService.Core.Numerics;

namespace SirService.Core.Inference.Fitting;

/// <summary>Draws unknowns from around the best fit, runs the model at each, and adds the likelihood's noise.</summary>
internal sealed class PredictionBands
{
    /// <summary>How many points are drawn and run.</summary>
    public const int Runs = 128;

    // Whole bundles at any SIMD width.
    private const int RunsInPiece = 32;

    // With fewer runs left than this, the bands show little but the noise.
    private const int FewestRuns = Runs / 8;

    // A draw is kept if it lies within the confidence region of this level.
    private const double KeptLevel = 0.999;

    private readonly FitResult result;
    private readonly FitProblem fit;
    private readonly Likelihood likelihood;
    private readonly double inflation;
    private readonly Budget budget;
    private readonly RandomStream random = new(0, 0);

    private PredictionBands(FitResult result, Observation[] observations, Budget budget)
    {
        this.result = result;
        this.budget = budget;
        fit = result.Fit with { Observations = observations };
        likelihood = new Likelihood(fit);
        inflation = VarianceInflation(fit);
    }

    /// <summary>One for each observation.</summary>
    /// <param name="result">The fit.</param>
    /// <param name="observations">Those of the fit, each followed by the entries to predict.</param>
    /// <param name="levels">Ascending.</param>
    /// <param name="warnings">Told where the bands are too narrow.</param>
    /// <param name="workers">The result does not depend on them.</param>
    /// <param name="budget">Checked for each entry.</param>
    public static FittedSeries[] Of(
        FitResult result,
        Observation[] observations,
        double[] levels,
        List<Warning> warnings,
        Workers workers,
        Budget budget
    )
    {
        var bands = new PredictionBands(result, observations, budget);
        var runs = bands.PlausibleRuns(workers);
        if (runs.Count < FewestRuns)
            warnings.Add(FitWarnings.BandsTooNarrow());

        var fitted = new FittedSeries[observations.Length];
        int firstRow = 0;
        for (int series = 0; series < observations.Length; series++)
        {
            fitted[series] = bands.Predict(series, firstRow, runs, levels);
            firstRow += observations[series].Count;
        }

        return fitted;
    }

    /// <summary>
    /// Noise that is estimated from the residuals comes out too small. This makes up for the degrees of freedom that
    /// the fit took, and for the variance of Student's t with those that are left.
    /// </summary>
    private static double VarianceInflation(FitProblem fit)
    {
        if (fit.Likelihood == LikelihoodKind.Poisson)
            return 1;

        int degreesOfFreedom = fit.KnownValues - fit.Unknowns.Length;
        return (double)fit.KnownValues / Math.Max(1, degreesOfFreedom - 2);
    }

    /// <summary>The means of every row: first at the best fit, then at each drawn point that the data allow.</summary>
    private List<double[]> PlausibleRuns(Workers workers)
    {
        var best = result.Best;
        Predictor NewPredictor() => new(fit, RunTolerance.Rough, budget);

        double[] atBest = NewPredictor().ExactMeans(best.Point);
        double[][][] pieces = [.. DrawPoints().Chunk(RunsInPiece)];
        var byPiece = workers.Map(pieces.Length, piece => NewPredictor().Means(pieces[piece]));
        var atDraws = byPiece.SelectMany(means => means).OfType<double[]>();

        // A normal draw can fall off a curved ridge of the likelihood, and would then widen the bands with fits that
        // the data rule out.
        double highestCost =
            best.Cost + (result.Widening * inflation * ChiSquared.InvCDF(best.Point.Length, KeptLevel) / 2);
        return [atBest, .. atDraws.Where(means => likelihood.Of(means, best.Score).Cost <= highestCost)];
    }

    private List<double[]> DrawPoints()
    {
        var symmetric = (result.Covariance + result.Covariance.Transpose()) / 2;
        var spectrum = symmetric.Evd(Symmetricity.Symmetric);
        var deviations = spectrum.D.Map(variance => Math.Sqrt(Math.Max(0, variance * result.Widening * inflation)));
        var covarianceRoot = spectrum.EigenVectors * deviations;

        List<double[]> points = [];
        for (int run = 0; run < Runs; run++)
        {
            var normals = Vector<double>.Build.Dense(fit.Unknowns.Length, _ => Normal.InvCDF(0, 1, random.Uniform()));
            var offset = covarianceRoot * normals;
            points.Add(fit.NearestSearched(result.Best.Point.Select((coordinate, j) => coordinate + offset[j])));
        }

        return points;
    }

    private FittedSeries Predict(int series, int firstRow, List<double[]> runs, double[] levels)
    {
        var observation = fit.Observations[series];
        double noise = result.Best.Score.Noise[series];
        var sampler = new NoiseSampler(fit.Likelihood, inflation, random);
        var selector = new QuantileSelector(levels);
        double[] sample = new double[NoiseSampler.SampleSize];
        double[] quantiles = new double[levels.Length];

        // Differences of running totals are added up again, for the best fit and for each draw of the sample.
        double total = observation.FirstTotal ?? 0;
        double[] sampleTotals = [.. Enumerable.Repeat(total, sample.Length)];

        int lastKnown = Array.FindLastIndex(observation.Values, value => value is not null);
        int? afterLastTotal = observation.LastTotal is null ? null : lastKnown + 1;

        double[] values = new double[observation.Count];
        double[][] bands = Array.ConvertAll(levels, _ => new double[observation.Count]);
        for (int entry = 0; entry < observation.Count; entry++)
        {
            budget.Check();
            int row = firstRow + entry;
            if (entry == afterLastTotal && observation.FirstTotal is not null)
            {
                // What is to come adds to the total that was reported, and not to the model's.
                total = observation.LastTotal!.Value;
                Array.Fill(sampleTotals, total);
            }

            values[entry] = total + runs[0][row];
            for (int i = 0; i < sample.Length; i++)
                sample[i] = sampleTotals[i] + sampler.Draw(i, runs[i % runs.Count][row], noise);

            bool startsNextDifference = observation.FirstTotal is not null && observation.Values[entry] is not null;
            if (startsNextDifference)
            {
                total = values[entry];
                sample.CopyTo(sampleTotals, 0);
            }

            selector.Select(sample, quantiles);
            double least = fit.Problem.Model.HasFlows ? 0 : double.NegativeInfinity;
            if (entry >= afterLastTotal)
                least = observation.LastTotal!.Value;
            for (int level = 0; level < levels.Length; level++)
                bands[level][entry] = Math.Max(least, quantiles[level]);
        }

        return new FittedSeries(values, bands);
    }
}
