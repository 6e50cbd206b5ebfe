namespace SirService.Core.Ensembles;

/// <summary>
/// Of each kind of warning, keeps that of the lowest member to give one, whichever thread gets there first.
/// </summary>
internal sealed class WarningCollector
{
    private readonly Dictionary<string, Given> byCode = [];

    public void Add(int member, List<Warning> warnings)
    {
        foreach (var warning in warnings)
        {
            lock (byCode)
            {
                if (!byCode.TryGetValue(warning.Code, out var known) || member < known.Member)
                    byCode[warning.Code] = new(member, warning);
            }
        }
    }

    /// <summary>In the order of their codes.</summary>
    public Warning[] ToArray()
    {
        var warnings = byCode.Values.Select(given => BatchWarnings.InSomeRun(given.Warning));
        return [.. warnings.OrderBy(warning => warning.Code, StringComparer.Ordinal)];
    }

    private readonly record struct Given(int Member, Warning Warning);
}
