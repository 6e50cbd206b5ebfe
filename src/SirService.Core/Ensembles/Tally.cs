namespace SirService.Core.Ensembles;

/// <summary>A member that could not be computed, by its number among all.</summary>
internal sealed record MemberFailure(int Member, double[] Values, Failure Cause, double? Time, string Message);

/// <summary>How the runs of a batch went. Those of its parts add up to that of the whole.</summary>
internal sealed record Tally(int Runs, int Failed, MemberFailure[] FirstFailures, Warning[] Warnings)
{
    public const int FailuresListed = 10;

    public static Tally Sum(IReadOnlyList<Tally> parts) =>
        new(
            parts.Sum(part => part.Runs),
            parts.Sum(part => part.Failed),
            [.. parts.SelectMany(part => part.FirstFailures).OrderBy(failure => failure.Member).Take(FailuresListed)],
            [
                .. parts
                    .SelectMany(part => part.Warnings)
                    .DistinctBy(warning => warning.Code)
                    .OrderBy(warning => warning.Code, StringComparer.Ordinal),
            ]
        );
}
