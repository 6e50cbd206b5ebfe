using SirService.Core.Ensembles;

namespace SirService.Core.Requests.Ensemble;

/// <summary>
/// Where each outcome stands among an arm's means and quantiles, which is the order of
/// <see cref="Summaries.Outcomes"/>. In a scenario, their differences from the baseline follow in the same order.
/// </summary>
internal readonly struct OutcomeRows(int compartments)
{
    public const int Infections = 0;

    private const int FirstPeakValue = 1;

    /// <summary>The rows of a scenario: its outcomes and their differences.</summary>
    public int CountWithDifferences => 2 * Count;

    private int Count => FirstPeakValue + (2 * compartments);

    public static int PeakValue(int compartment) => FirstPeakValue + compartment;

    public int PeakTime(int compartment) => FirstPeakValue + compartments + compartment;

    public int DifferenceIn(int outcome) => Count + outcome;
}
