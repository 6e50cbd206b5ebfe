using SirService.Core.Problems;

namespace SirService.Core.Requests.Planning;

/// <summary>Counts the numbers that a reply would hold, so that one too large is refused before any work.</summary>
internal static class ReplySize
{
    /// <param name="grid">The reported points.</param>
    /// <param name="output">The series recorded at each.</param>
    /// <param name="groups">How many groups there are; null without groups.</param>
    public static double OfRun(TimeGrid grid, OutputPlan output, int? groups)
    {
        int timeAndRt = output.Rt ? 2 : 1;
        double totalAndGroups = 1.0 + (groups ?? 0);
        return grid.Count * (timeAndRt + (output.SeriesCount * totalAndGroups));
    }

    public static void Check(double numbers, Limits limits, Faults faults, string path)
    {
        if (numbers > limits.NumbersInReply)
        {
            faults.Add(
                path,
                $"The reply would hold {numbers} numbers and the limit is {limits.NumbersInReply}. "
                    + $"Name fewer output.series, or use a larger time.step."
            );
        }
    }
}
