namespace SirService.Core.Ensembles;

/// <summary>How the runs of a batch went. Those of its parts add up to that of the whole.</summary>
internal sealed record Tally(int Runs, int Failed, MemberFailure[] FirstFailures, Warning[] Warnings)
{
    public const int FailuresListed = 10;

    public static Tally Sum(IReadOnlyList<Tally> parts)
    {
        var failures = parts.SelectMany(part => part.FirstFailures).OrderBy(failure => failure.Member);
        var oneOfEachKind = parts.SelectMany(part => part.Warnings).DistinctBy(warning => warning.Code);
        return new(
            Runs: parts.Sum(part => part.Runs),
            Failed: parts.Sum(part => part.Failed),
            FirstFailures: [.. failures.Take(FailuresListed)],
            Warnings: [.. oneOfEachKind.OrderBy(warning => warning.Code, StringComparer.Ordinal)]
        );
    }
}
