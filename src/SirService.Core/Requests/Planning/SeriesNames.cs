using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Requests.Planning;

/// <summary>The series that a caller may name. A declared name wins over <c>incidence</c> and <c>rt</c>.</summary>
internal static class SeriesNames
{
    public static List<SeriesKey> All(ModelEquations model, bool withFlows = false) =>
        [
            .. model
                .Compartments.Select((_, i) => new SeriesKey(SeriesKind.Compartment, i))
                .Concat(model.Derived.Select((_, i) => new SeriesKey(SeriesKind.Derived, i)))
                .Concat(withFlows ? model.FlowNames.Select((_, i) => new SeriesKey(SeriesKind.Flow, i)) : [])
                .Concat(model.IsEpidemic ? [new(SeriesKind.Incidence), new(SeriesKind.Rt)] : [])
                .DistinctBy(key => key.Name(model)),
        ];

    public static SeriesKey? Find(ModelEquations model, string? name, Faults faults, string path) =>
        Find(model, All(model), name, faults, path);

    public static SeriesKey? Find(
        ModelEquations model,
        List<SeriesKey> known,
        string? name,
        Faults faults,
        string path
    ) =>
        name is not null
        && Names.Find(known.ConvertAll(key => key.Name(model)), name, "series", faults, path) is >= 0 and var index
            ? known[index]
            : null;
}
