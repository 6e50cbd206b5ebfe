namespace SirService.Core.Requests.Growth;

internal static class GrowthWarnings
{
    public static Warning ZerosLeftOut(int zeros) =>
        new(
            "zeros-left-out",
            $"{zeros} values are 0 and have no logarithm. "
                + $"Leaving them out flattens the rate where counts are small; try weekly totals."
        );
}
