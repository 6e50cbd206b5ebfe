namespace SirService.Core.Requests.Fit;

internal static class ObservationWarnings
{
    public static Warning CorrelatedErrors() =>
        new(
            "correlated-errors",
            $"Each running total repeats the errors of those before it, so least squares gives intervals "
                + $"that are too narrow. The default likelihood fits their differences."
        );

    public static Warning BeforeStart(int values, Phrase lastLabel) =>
        new(
            "before-start",
            $"{values} values, up to {lastLabel}, cover time before the run starts and were left out. "
                + $"Start the run earlier to use them."
        );

    public static Warning TotalFalls(Warning aboutDifferences) =>
        aboutDifferences.Within(words => $"The total falls. Of its differences: {words}");

    /// <summary>Says which of several observations a warning is about.</summary>
    public static Warning In(string target, Warning warning) =>
        warning.Within(words => $"In {Names.Quote(target)}: {words}");
}
