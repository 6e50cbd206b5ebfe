namespace SirService.Core.Inference.Predicting;

/// <summary>What the model expects at a point of the search.</summary>
/// <param name="Means">For every row.</param>
/// <param name="Slopes">How those change, by unknown and then by row.</param>
internal sealed record Prediction(double[] Means, double[][] Slopes);
