using SirService.Core.Inference.Predicting;

namespace SirService.Core.Inference.Searching;

/// <summary>Finds the best fit from several starts, since one may end in a dip that is not the deepest.</summary>
internal static class Search
{
    /// <summary>How many of the plausible points are searched from; twice as many with more unknowns.</summary>
    public const int StartsKept = 4;

    private const int FewUnknowns = 2;

    // Enough to rank the ends. The best of them is refined later.
    private static readonly StoppingRule Stopping = new(LeastGain: 1e-3, MostSteps: 60);

    /// <param name="fit">What to fit.</param>
    /// <param name="furtherStarts">Points that are already known to be good.</param>
    /// <param name="workers">The result does not depend on them.</param>
    /// <param name="budget">For all the searches.</param>
    /// <exception cref="NotComputableException">The model cannot be run at any start.</exception>
    public static SearchResult FromStarts(FitProblem fit, double[][] furtherStarts, Workers workers, Budget budget)
    {
        Outcome[] SearchFrom(List<double[]> starts, double tolerance) =>
            workers.Map(starts.Count, i => Descend(fit, starts[i], tolerance, budget));

        int kept = fit.Unknowns.Length > FewUnknowns ? 2 * StartsKept : StartsKept;
        var outcomes = SearchFrom([.. Starts.Choose(fit, kept, budget), .. furtherStarts], RunTolerance.Rough);
        if (BestFirst(outcomes) is not [var leading, ..])
            throw CannotStart(outcomes[^1].LastFailure);

        var exchanged = SearchFrom(Starts.WithRatesExchanged(fit, leading.Point), RunTolerance.Fine);
        var ends = BestFirst([.. outcomes, .. exchanged]);
        return new SearchResult(fit, ends[0], ends);
    }

    private static Outcome Descend(FitProblem fit, double[] start, double tolerance, Budget budget)
    {
        var optimizer = new Optimizer(fit, new Likelihood(fit), tolerance, budget);
        var end = optimizer.Minimize(start, Stopping);
        return new Outcome(end, optimizer.LastFailure);
    }

    private static Visit[] BestFirst(Outcome[] outcomes) =>
        [.. outcomes.Select(outcome => outcome.End).OfType<Visit>().OrderBy(end => end.Cost)];

    private static NotComputableException CannotStart(NotComputableException? cause)
    {
        Phrase cannotStart = $"The model cannot be run at any of the starting values.";
        if (cause is null)
            return new NotComputableException(Failure.NoConvergence, time: null, cannotStart);

        return new NotComputableException(cause.Failure, cause.Time, $"{cannotStart} {cause.Phrase}");
    }

    /// <summary>What came of one start. It has no end where the model could not be run there.</summary>
    private sealed record Outcome(Visit? End, NotComputableException? LastFailure);
}
