using System.Globalization;
using SirService.Core.Models;

namespace SirService.Core.Requests.Sweep;

/// <summary>Evenly spaced values, both ends included. There may be millions, so each is made when asked for.</summary>
internal sealed class SpacedAxis(double from, double to, int count) : Axis
{
    // The decimal digits that survive a double, so that 0.1 to 0.5 passes through 0.3 and not 0.30000000000000004.
    private const string DecimalDigits = "G15";

    public override int Length => count;

    private int Last => count - 1;

    public override double this[int index]
    {
        get
        {
            if (index == 0)
                return from;
            if (index == Last)
                return to;

            double between = (from * (Last - index) / Last) + (to * index / Last);
            string digits = between.ToString(DecimalDigits, CultureInfo.InvariantCulture);
            double rounded = double.Parse(digits, CultureInfo.InvariantCulture);

            // The products overflow where an end is near the largest double.
            return double.IsFinite(rounded) ? rounded : double.Lerp(from, to, (double)index / Last);
        }
    }

    public override double[] Values() => [.. Enumerable.Range(0, count).Select(index => this[index])];

    // Only the extremes can be out of range first: the ends and, for a reciprocal, the two values beside 0.
    public override void CheckRange(ParameterTable table, Spelling spelling, Faults faults)
    {
        if (!table.Check(spelling, from, faults, "from"))
            return;

        bool passesZero = (from < 0) != (to < 0);
        int beforeZero = passesZero ? (int)(Last / (1 - (to / from))) : 0;
        int afterZero = Math.Min(beforeZero + 1, Last);
        double[] extremes = [this[beforeZero], this[afterZero], to];
        foreach (double extreme in extremes)
        {
            if (!table.Check(spelling, extreme, faults, "to"))
                return;
        }
    }
}
