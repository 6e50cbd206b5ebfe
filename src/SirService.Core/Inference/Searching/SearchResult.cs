namespace SirService.Core.Inference.Searching;

/// <summary>The best fit that a search found.</summary>
/// <param name="Fit">With the change points that were found.</param>
/// <param name="Best">The best point.</param>
/// <param name="Ends">Where each start ended in the latest search from several, best first.</param>
internal sealed record SearchResult(FitProblem Fit, Visit Best, Visit[] Ends);
