using SirService.Core.Simulation.Recording;

namespace SirService.Core;

/// <summary>The curves of one run.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(Trajectory run)
    {
        var (model, total) = (run.Problem.Model, run.Total());
        Time = run.Problem.Time.Points;
        Series = model
            .Compartments.Index()
            .ToDictionary(each => each.Item, IReadOnlyList<double> (each) => total.Compartment(each.Index).ToArray());
        Peaks = model.Compartments.Index().ToDictionary(each => each.Item, each => total.Peak(each.Index));
        Incidence = model.IsEpidemic ? total.Incidence.ToArray() : null;
        Rt = model.IsEpidemic ? [.. run.Rt().ToArray().Select(rt => double.IsFinite(rt) ? rt : (double?)null)] : null;
        Warnings = [.. run.Warnings.Select(warning => warning.Message)];
    }

    /// <summary>The reported points.</summary>
    public IReadOnlyList<double> Time { get; }

    /// <summary>Each compartment at each point.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Series { get; }

    /// <summary>Each compartment's highest value and its time, located between the points.</summary>
    public IReadOnlyDictionary<string, (double Time, double Value)> Peaks { get; }

    /// <summary>
    /// New infections in the interval that ends at each point; null for a model without infected compartments.
    /// </summary>
    public IReadOnlyList<double>? Incidence { get; }

    /// <summary>
    /// The effective reproduction number at each point where it exists; null for a model without infected compartments.
    /// </summary>
    public IReadOnlyList<double?>? Rt { get; }

    /// <summary>Reasons to doubt the result, in words.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
