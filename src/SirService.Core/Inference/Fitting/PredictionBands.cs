using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using SirService.Core.Numerics;

namespace SirService.Core.Inference.Fitting;

/// <summary>The fitted values of one observation, and quantiles of what might be observed, by level and then by entry.</summary>
internal sealed record FittedSeries(double[] Values, double[][] Quantiles);

/// <summary>Draws unknowns from around the best fit, runs the model at each, and adds the likelihood's own noise.</summary>
internal static class PredictionBands
{
    private const int Members = 128,
        Samples = Likelihood.Samples;

    /// <param name="result">The fit.</param>
    /// <param name="observations">Those of the fit, each followed by the entries to predict.</param>
    /// <param name="levels">Ascending.</param>
    /// <param name="budget">Checked for each entry.</param>
    public static FittedSeries[] Of(FitResult result, Observation[] observations, double[] levels, Budget budget)
    {
        var (fit, best) = (result.Fit with { Observations = observations }, result.Best);
        var (predictor, likelihood, random) = (
            new Predictor(fit, budget) { Tolerance = 1e-5 },
            new Likelihood(fit),
            new RandomStream(0, 0)
        );
        double[] central = predictor.Exactly(best.Point);
        double inflation =
            fit.Likelihood == LikelihoodKind.Poisson
                ? 1
                : (double)likelihood.Count / Math.Max(1, likelihood.Count - best.Point.Length - 2);

        // A normal draw can fall off a curved ridge of the likelihood, and would then widen the bands with fits that the data rule out.
        double worst = best.Cost + (inflation * ChiSquared.InvCDF(best.Point.Length, 0.999) / 2);
        List<double[]> means =
        [
            central,
            .. predictor
                .Means(Draws(result, inflation, random))
                .OfType<double[]>()
                .Where(each => likelihood.Of(each, best.Score).Cost <= worst),
        ];
        if (means.Count < Members / 8)
            result.Warnings.Add(
                new(
                    "bands-too-narrow",
                    "Few nearby values fit the data, so the prediction quantiles show little of the estimates' own uncertainty."
                )
            );

        var (selector, sample, quantiles, row) = (
            new QuantileSelector(levels),
            new double[Samples],
            new double[levels.Length],
            0
        );
        return
        [
            .. observations.Select(
                (observation, series) =>
                {
                    var fitted = new FittedSeries(
                        new double[observation.To.Length],
                        Array.ConvertAll(levels, _ => new double[observation.To.Length])
                    );
                    double total = observation.FirstTotal ?? 0;
                    double[] totals = [.. Enumerable.Repeat(total, Samples)];
                    for (int i = 0; i < observation.To.Length; i++, row++)
                    {
                        budget.Check();
                        for (int s = 0; s < Samples; s++)
                            sample[s] =
                                totals[s]
                                + likelihood.Draw(
                                    random,
                                    s,
                                    means[s % means.Count][row],
                                    best.Score.Noise[series],
                                    inflation
                                );
                        fitted.Values[i] = total + central[row];
                        if (observation.FirstTotal is not null && observation.Values[i] is not null)
                            (total, totals) = (fitted.Values[i], [.. sample]);

                        selector.Select(sample, quantiles);
                        for (int level = 0; level < levels.Length; level++)
                            fitted.Quantiles[level][i] = fit.Problem.Model.HasFlows
                                ? Math.Max(0, quantiles[level])
                                : quantiles[level];
                    }

                    return fitted;
                }
            ),
        ];
    }

    private static IEnumerable<double[]> Draws(FitResult result, double inflation, RandomStream random)
    {
        var spectrum = ((result.Profile.Covariance + result.Profile.Covariance.Transpose()) / 2).Evd(
            Symmetricity.Symmetric
        );
        var root = spectrum.EigenVectors * spectrum.D.Map(variance => Math.Sqrt(Math.Max(0, variance * inflation)));
        for (int member = 0; member < Members; member++)
        {
            var offset = root * Vector<double>.Build.Dense(root.RowCount, _ => Normal.InvCDF(0, 1, random.Uniform()));
            yield return
            [
                .. result.Fit.Unknowns.Select(
                    (unknown, j) => Math.Clamp(result.Best.Point[j] + offset[j], unknown.Lowest, unknown.Highest)
                ),
            ];
        }
    }
}
