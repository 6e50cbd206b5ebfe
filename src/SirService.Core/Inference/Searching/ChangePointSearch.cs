using SirService.Core.Inference.Predicting;

namespace SirService.Core.Inference.Searching;

/// <summary>Adds change points one at a time where each helps most, then moves each while that still helps.</summary>
/// <param name="places">The times at which they may lie, ascending.</param>
/// <param name="workers">The result does not depend on them.</param>
/// <param name="budget">For all the searches.</param>
internal sealed class ChangePointSearch(double[] places, Workers workers, Budget budget)
{
    // Each place that is tried costs a search, so a new change point tries the middles of this many equal stretches.
    private const int PlacesTried = 12;

    // Moving one change point shifts the best place of the others, so all are gone over again.
    private const int MostRounds = 4;

    // A move must gain more than the searches leave undone.
    private const double LeastGainOfMove = 1e-2;
    private static readonly StoppingRule Stopping = new(LeastGain: 5e-3, MostSteps: 25);

    /// <summary>The best fit with <paramref name="count"/> more change points, which may be none.</summary>
    public SearchResult Find(FitProblem fit, int count)
    {
        var result = Search.FromStarts(fit, [], workers, budget);
        for (int added = 0; added < count; added++)
        {
            var placed = AddChange(new Candidate(result.Fit, result.Best));

            // The fit with fewer changes may have explained the turn in another way, such as by running out of people.
            result = Search.FromStarts(placed.Fit, [placed.Best.Point], workers, budget);

            var moved = MoveChanges(new Candidate(result.Fit, result.Best));
            result = result with { Fit = moved.Fit, Best = moved.Best };
        }

        return result;
    }

    /// <summary>The new phase starts out at the rate of the one that it splits.</summary>
    private static Trial WithChangeAt(double time, Candidate from)
    {
        int earlierChanges = from.Fit.ChangeTimes.Count(change => change < time);
        int newUnknown = from.Fit.FirstPhaseFactor + earlierChanges;
        double[] point = from.Best.Point;
        double logFactor = earlierChanges == 0 ? 0 : point[newUnknown - 1];

        var fit = from.Fit.WithChanges([.. from.Fit.ChangeTimes.Append(time).Order()]);
        return new Trial(fit, [.. point[..newUnknown], logFactor, .. point[newUnknown..]]);
    }

    private static bool IsAscending(double[] times) => times.Zip(times[1..]).All(pair => pair.First < pair.Second);

    private Candidate AddChange(Candidate from)
    {
        double[] free = [.. places.Except(from.Fit.ChangeTimes)];
        double MiddleOf(int stretch) => free[((2 * stretch) + 1) * free.Length / (2 * PlacesTried)];

        var times = Enumerable.Range(0, PlacesTried).Select(MiddleOf).Distinct();
        if (BestOf([.. times.Select(time => WithChangeAt(time, from))]) is { } best)
            return best;

        Phrase cannotRun = $"The model cannot be run with a change point at any time tried.";
        throw new NotComputableException(Failure.NoConvergence, time: null, cannotRun);
    }

    private Candidate MoveChanges(Candidate best)
    {
        // At first a change point may be off by half the way to the next place that was tried.
        int firstStride = Math.Max(1, places.Length / (2 * PlacesTried));
        for (int round = 0; round < MostRounds; round++)
        {
            var before = best;
            for (int change = 0; change < best.Fit.ChangeTimes.Length; change++)
                best = MoveChange(best, change, round == 0 ? firstStride : 1);

            if (ReferenceEquals(best, before))
                break;
        }

        return best;
    }

    /// <summary>Strides to either side while that helps, and halves the stride when it does not.</summary>
    private Candidate MoveChange(Candidate best, int change, int stride)
    {
        while (stride > 0)
        {
            var moved = BestOf(MovesToEitherSide(best, change, stride));
            if (moved is not null && moved.Best.Cost < best.Best.Cost - LeastGainOfMove)
                best = moved;
            else
                stride /= 2;
        }

        return best;
    }

    private List<Trial> MovesToEitherSide(Candidate from, int change, int stride)
    {
        int present = Array.BinarySearch(places, from.Fit.ChangeTimes[change]);
        int[] neighbours = [present - stride, present + stride];
        List<Trial> trials = [];
        foreach (int place in neighbours.Where(place => place >= 0 && place < places.Length))
        {
            double[] times = [.. from.Fit.ChangeTimes];
            times[change] = places[place];
            if (IsAscending(times))
                trials.Add(new Trial(from.Fit.WithChanges(times), from.Best.Point));
        }

        return trials;
    }

    /// <summary>Null where none of them can be run.</summary>
    private Candidate? BestOf(List<Trial> trials)
    {
        var candidates = workers.Map(trials.Count, i => Refit(trials[i]));
        return candidates.OfType<Candidate>().MinBy(candidate => candidate.Best.Cost);
    }

    private Candidate? Refit(Trial trial)
    {
        var optimizer = new Optimizer(trial.Fit, new Likelihood(trial.Fit), RunTolerance.Fine, budget);
        return optimizer.Minimize(trial.Start, Stopping) is { } best ? new Candidate(trial.Fit, best) : null;
    }

    /// <summary>Change times to try, and the point to search from.</summary>
    private sealed record Trial(FitProblem Fit, double[] Start);

    /// <summary>Change times that were tried, and the best point with them.</summary>
    private sealed record Candidate(FitProblem Fit, Visit Best);
}
