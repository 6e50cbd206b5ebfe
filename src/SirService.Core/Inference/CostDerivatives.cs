namespace SirService.Core.Inference;

/// <summary>How a cost changes with the unknowns.</summary>
/// <param name="Gradient">Its slope by each.</param>
/// <param name="Curvature">Fisher's information, which stands in for the second derivatives; row after row.</param>
internal sealed record CostDerivatives(double[] Gradient, double[] Curvature)
{
    public double CurvatureAt(int row, int column) => Curvature[(row * Gradient.Length) + column];
}
