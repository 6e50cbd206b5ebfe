namespace SirService.Core.Inference.Fitting;

/// <summary>The model's side of one observation.</summary>
/// <param name="Values">What the best fit expects at each entry.</param>
/// <param name="Quantiles">Of what might be observed, by level and then by entry.</param>
internal sealed record FittedSeries(double[] Values, double[][] Quantiles);
