namespace SirService.Core.Inference;

/// <summary>How well some means explain the observed values.</summary>
/// <param name="Cost">The negative log-likelihood.</param>
/// <param name="Means">For every row.</param>
/// <param name="Noise">For each series: the variance under least squares, or the negative binomial's size.</param>
internal sealed record Score(double Cost, double[] Means, double[] Noise);
