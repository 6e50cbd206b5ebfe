namespace SirService.Core.Inference.Searching;

/// <summary>When an <see cref="Optimizer"/> stops.</summary>
/// <param name="LeastGain">It has converged when a full step promises to lower the cost by less than this.</param>
/// <param name="MostSteps">After which it returns what it has.</param>
internal readonly record struct StoppingRule(double LeastGain, int MostSteps);
