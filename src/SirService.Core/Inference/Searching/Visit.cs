namespace SirService.Core.Inference.Searching;

/// <summary>A point of the search, with its score and the score's derivatives.</summary>
internal sealed record Visit(double[] Point, Score Score, CostDerivatives Derivatives)
{
    public double Cost => Score.Cost;

    public bool IsConverged { get; init; }
}
