using SirService.Core.Models;

namespace SirService.Core.Problems;

internal enum SeriesKind
{
    Compartment,
    Derived,
    Incidence,
    Rt,
    Flow,
}

/// <summary>One of the series that a run can record; the index is into the model's compartments, derived values or flows.</summary>
internal readonly record struct SeriesKey(SeriesKind Kind, int Index = 0)
{
    /// <summary>The plan that records just these, for all groups together.</summary>
    public static OutputPlan Plan(ModelEquations model, IEnumerable<SeriesKey> keys)
    {
        var indices = keys.Distinct().OrderBy(key => key.Index).ToLookup(key => key.Kind, key => key.Index);
        return new(
            [.. indices[SeriesKind.Compartment]],
            [.. indices[SeriesKind.Derived].Select(i => model.Derived[i])],
            [.. indices[SeriesKind.Flow]],
            indices.Contains(SeriesKind.Incidence),
            indices.Contains(SeriesKind.Rt),
            ByGroup: false
        );
    }

    public string Name(ModelEquations model) =>
        Kind switch
        {
            SeriesKind.Compartment => model.Compartments[Index],
            SeriesKind.Derived => model.Derived[Index],
            SeriesKind.Flow => model.Flows[Index].Name,
            SeriesKind.Incidence => "incidence",
            _ => "rt",
        };
}
