using SirService.Core.Models;

namespace SirService.Core.Problems;

/// <summary>What to record at each reported point. Final values and totals are always kept.</summary>
internal sealed record OutputPlan
{
    public static OutputPlan SummaryOnly { get; } = new();

    /// <summary>Indices into the model's compartments.</summary>
    public int[] Compartments { get; init; } = [];

    /// <summary>Names of the model's derived values.</summary>
    public string[] Derived { get; init; } = [];

    /// <summary>Indices into the model's flows.</summary>
    public int[] Flows { get; init; } = [];

    public bool Incidence { get; init; }

    public bool Rt { get; init; }

    /// <summary>Whether each group is recorded as well as their total.</summary>
    public bool ByGroup { get; init; }

    /// <summary>False for a run of which only series are read. No reply depends on it.</summary>
    public bool Peaks { get; init; } = true;

    /// <summary>The series that each group has too, which are all but Rt.</summary>
    public int SeriesCount => Compartments.Length + Derived.Length + Flows.Length + (Incidence ? 1 : 0);

    /// <summary>Every compartment in every group and, for an epidemic, incidence and Rt.</summary>
    public static OutputPlan Everything(ModelEquations model) =>
        new()
        {
            Compartments = [.. Enumerable.Range(0, model.Declared.Length)],
            Incidence = model.IsEpidemic,
            Rt = model.IsEpidemic,
            ByGroup = true,
        };

    /// <summary>Just these series, for all groups together.</summary>
    public static OutputPlan Of(ModelEquations model, IEnumerable<SeriesKey> series)
    {
        var ordered = series.Distinct().OrderBy(key => key.Index);
        var indices = ordered.ToLookup(key => key.Kind, key => key.Index);
        return new()
        {
            Compartments = [.. indices[SeriesKind.Compartment]],
            Derived = [.. indices[SeriesKind.Derived].Select(index => model.Derived[index])],
            Flows = [.. indices[SeriesKind.Flow]],
            Incidence = indices.Contains(SeriesKind.Incidence),
            Rt = indices.Contains(SeriesKind.Rt),
        };
    }

    public void AddTo(FingerprintBuilder key) =>
        key.Add(Compartments).Add(Derived).Add(Flows).Write(Incidence).Write(Rt).Write(ByGroup);
}
