using SirService.Core.Models;

namespace SirService.Core.Requests.Sweep;

/// <summary>The values that one parameter takes in a sweep.</summary>
internal abstract class Axis
{
    public abstract int Length { get; }

    public abstract double this[int index] { get; }

    /// <summary>For a request that has no faults.</summary>
    public static Axis Of(AxisRequest request) =>
        request.Values is { } values
            ? new ListedAxis(values)
            : new SpacedAxis(request.From!.Value, request.To!.Value, request.Count!.Value);

    public abstract double[] Values();

    /// <summary>Adds a fault for the first value that the parameter cannot take.</summary>
    public abstract void CheckRange(ParameterTable table, Spelling spelling, Faults faults);
}
