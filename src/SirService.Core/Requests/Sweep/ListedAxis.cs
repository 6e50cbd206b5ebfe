using SirService.Core.Models;

namespace SirService.Core.Requests.Sweep;

/// <summary>An axis whose values are given one by one.</summary>
internal sealed class ListedAxis(double[] values) : Axis
{
    public override int Length => values.Length;

    public override double this[int index] => values[index];

    public override double[] Values() => values;

    public override void CheckRange(ParameterTable table, Spelling spelling, Faults faults)
    {
        foreach (var (index, value) in values.Index())
        {
            if (!table.Check(spelling, value, faults, $"values[{index}]"))
                return;
        }
    }
}
