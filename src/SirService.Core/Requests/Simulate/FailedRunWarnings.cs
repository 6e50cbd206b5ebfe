using SirService.Core.Ensembles;

namespace SirService.Core.Requests.Simulate;

internal static class FailedRunWarnings
{
    private const string MembersFailed = "members-failed";

    public static Warning WithoutSummary(Tally tally) =>
        new(
            MembersFailed,
            $"{tally.Failed} of {tally.Runs} runs failed and have no summary. "
                + $"The first: {tally.FirstFailures[0].Message}"
        );

    public static Warning LeftOutOfFigures(Tally tally) =>
        new(
            MembersFailed,
            $"{tally.Failed} of {tally.Runs} runs failed and are left out of every figure, which biases it. "
                + $"The first: {tally.FirstFailures[0].Message}"
        );
}
