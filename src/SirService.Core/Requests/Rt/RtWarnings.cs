namespace SirService.Core.Requests.Rt;

internal static class RtWarnings
{
    public static Warning UninformativeWindows(int uninformative, int windows) =>
        new(
            "uninformative-windows",
            $"{uninformative} of {windows} windows have too few cases, or too little history, "
                + $"to say much beyond the prior. They have informative: false."
        );
}
