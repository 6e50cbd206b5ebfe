namespace SirService.Core;

/// <summary>The values and the span of one run. Time has no fixed unit, and rates are per unit of time.</summary>
public sealed class SimulationSetup
{
    /// <summary>
    /// By name or alias; the rest keep the model's defaults. <c>r0</c> sets the transmission rate to whatever gives
    /// that reproduction number.
    /// </summary>
    public IDictionary<string, double> Parameters { get; } = new Dictionary<string, double>();

    /// <summary>People by compartment. Once any is given, the others start at 0.</summary>
    public IDictionary<string, double> Initial { get; } = new Dictionary<string, double>();

    /// <summary>Fills the first compartment with what the others leave.</summary>
    public double? Population { get; set; }

    /// <summary>The first reported time. Default 0.</summary>
    public double Start { get; set; }

    /// <summary>The last reported time. Default 365.</summary>
    public double End { get; set; } = 365;

    /// <summary>The time between reported points, which does not affect accuracy. Default 1.</summary>
    public double Step { get; set; } = 1;
}
