namespace SirService.Core.Inference.Fitting;

/// <summary>Finds the best fit: from several starts, and over the times of any change points that are still to be found.</summary>
internal sealed class Search(Workers workers, Budget budget)
{
    public const int StartsKept = 4;

    private const int PlacesTried = 12,
        MostRounds = 4;

    /// <summary>Where each start ended in the latest search from several.</summary>
    public Visit[] Ends { get; private set; } = [];

    public Visit FromStarts(FitProblem fit, double[]? known = null)
    {
        var starts = Starts.Choose(fit, fit.Unknowns.Length > 2 ? 2 * StartsKept : StartsKept, budget);
        if (known is not null)
            starts.Add(known);
        var optimizers = new Optimizer[starts.Count];
        var ends = workers.Map(starts.Count, i =>
            (
                optimizers[i] = new Optimizer(fit, new Likelihood(fit), budget) { Predictor = { Tolerance = 1e-5 } }
            ).Minimize(starts[i], 1e-3, 60)
        );
        var swapped = ends.OfType<Visit>().MinBy(visit => visit.Cost) is { } leading
            ? Starts.Swapped(fit, leading.Point)
            : [];
        var further = workers.Map(swapped.Count, i =>
            new Optimizer(fit, new Likelihood(fit), budget).Minimize(swapped[i], 1e-3, 60)
        );
        Ends = [.. ends.Concat(further).OfType<Visit>().OrderBy(visit => visit.Cost)];
        if (Ends is [var best, ..])
            return best;

        var failure = optimizers[^1].Predictor.LastFailure;
        throw new NotComputableException(
            failure?.Failure ?? Failure.NoConvergence,
            failure?.Time,
            $"The model cannot be run at any of the starting values. {failure?.Message}".Trim()
        );
    }

    /// <summary>Adds change points one at a time where each helps most, then moves each while that still helps.</summary>
    public (FitProblem Fit, Visit Best) WithChanges(FitProblem fit, int count, double[] places)
    {
        var best = (Fit: fit, Best: FromStarts(fit));
        for (int added = 0; added < count; added++)
        {
            double[] free = [.. places.Except(best.Fit.ChangeTimes)];
            double[] tried =
            [
                .. Enumerable
                    .Range(0, PlacesTried)
                    .Select(i => free[((2 * i) + 1) * free.Length / (2 * PlacesTried)])
                    .Distinct(),
            ];
            var from = best;
            best = Best([.. tried.Select(time => Inserted(from.Fit, from.Best.Point, time))])
                ?? throw new NotComputableException(
                    Failure.NoConvergence,
                    null,
                    "The model cannot be run with a change point at any time tried."
                );

            // The fit with fewer changes may have explained the turn in another way, such as by running out of people.
            best = Moved((best.Fit, FromStarts(best.Fit, best.Best.Point)), places);
        }

        return best;
    }

    // The new phase starts out at the rate of the one that it splits.
    private static (FitProblem Fit, double[] Start) Inserted(FitProblem fit, double[] point, double time)
    {
        int place = fit.ChangeTimes.Count(earlier => earlier < time),
            at = point.Length - fit.ChangeTimes.Length + place;
        return (
            fit.WithChanges([.. fit.ChangeTimes.Append(time).Order()]),
            [.. point[..at], place == 0 ? 0 : point[at - 1], .. point[at..]]
        );
    }

    private (FitProblem Fit, Visit Best) Moved((FitProblem Fit, Visit Best) best, double[] places)
    {
        for (int round = 0; round < MostRounds; round++)
        {
            double[] before = best.Fit.ChangeTimes;
            for (int k = 0; k < before.Length; k++)
            {
                for (int stride = round == 0 ? Math.Max(1, places.Length / (2 * PlacesTried)) : 1; stride > 0; )
                {
                    var (fit, visit) = best;
                    int at = Array.BinarySearch(places, fit.ChangeTimes[k]);
                    var moves = new[] { at - stride, at + stride }
                        .Where(place => place >= 0 && place < places.Length)
                        .Select(place => fit.ChangeTimes.Select((time, i) => i == k ? places[place] : time).ToArray())
                        .Where(times => times.Zip(times[1..]).All(pair => pair.First < pair.Second));
                    if (
                        Best([.. moves.Select(times => (fit.WithChanges(times), visit.Point))]) is { } moved
                        && moved.Best.Cost < visit.Cost - 1e-2
                    )
                        best = moved;
                    else
                        stride /= 2;
                }
            }

            if (before == best.Fit.ChangeTimes)
                break;
        }

        return best;
    }

    private (FitProblem Fit, Visit Best)? Best((FitProblem Fit, double[] Start)[] tries)
    {
        var ends = workers.Map(tries.Length, i =>
            new Optimizer(tries[i].Fit, new Likelihood(tries[i].Fit), budget).Minimize(tries[i].Start, 5e-3, 25)
        );
        return Enumerable
            .Range(0, tries.Length)
            .Where(i => ends[i] is not null)
            .OrderBy(i => ends[i]!.Cost)
            .Select(i => ((FitProblem, Visit)?)(tries[i].Fit, ends[i]!))
            .FirstOrDefault();
    }
}
