namespace SirService.Core.Solvers;

/// <summary>
/// Writes the slopes of all stages, one after another, from code compiled with the model that keeps them in registers.
/// </summary>
internal delegate void UnrolledStages(double time, double width, double[] state, Span<double> slopes);
