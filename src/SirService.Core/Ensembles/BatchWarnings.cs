namespace SirService.Core.Ensembles;

/// <summary>How a batch passes on the warnings of its members.</summary>
internal static class BatchWarnings
{
    public static Warning InSomeRun(Warning warning) => warning.Within(words => $"In at least one run: {words}");
}
