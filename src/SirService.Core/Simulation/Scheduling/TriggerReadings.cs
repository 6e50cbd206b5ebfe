using System.Runtime.CompilerServices;
using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>
/// How the triggers stand at one moment, in each lane. A trigger is numbered among the interventions that have one.
/// </summary>
internal sealed class TriggerReadings(Triggers triggers, ModelInstance instance)
{
    private readonly int lanes = instance.Lanes;
    private readonly double[] readings = new double[triggers.Outputs * instance.Lanes];

    public void Take(double time, ReadOnlySpan<double> state) => triggers.Gauge.Totals(instance, time, state, readings);

    public bool WhenHolds(int trigger, int lane) => Reading(2 * trigger, lane) != 0;

    public bool UntilHolds(int trigger, int lane) => Reading((2 * trigger) + 1, lane) != 0;

    /// <summary>Writes the left side less the right of each of <see cref="Triggers.Crossings"/>, by lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteMargins(Span<double> margins)
    {
        for (int crossing = 0; crossing < triggers.Crossings.Length; crossing++)
        {
            int leftSide = triggers.Conditions + (2 * crossing);
            var left = readings.AsSpan(leftSide * lanes, lanes);
            var right = readings.AsSpan((leftSide + 1) * lanes, lanes);
            Dense.Subtract(left, right, margins.Slice(crossing * lanes, lanes));
        }
    }

    /// <summary>Whether no sum meets its level in this step. The levels are those of the last reading.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StayClear(LevelCrossing[] crossings, Interpolant step)
    {
        for (int crossing = 0; crossing < crossings.Length; crossing++)
        {
            int level = triggers.Conditions + (2 * crossing) + crossings[crossing].LevelSide;
            if (!crossings[crossing].StaysClear(step, readings.AsSpan(level * lanes, lanes).Packs<NativePack>()))
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Reading(int output, int lane) => readings[(output * lanes) + lane];
}
