using System.Runtime.CompilerServices;
using SirService.Core.Expressions;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>
/// An inequality such as <c>H + U > beds</c>: a sum of compartments against a level that moves only at a stop. A
/// step's own curves bound that sum, which is much cheaper than sampling it.
/// </summary>
/// <param name="Summed">The compartments.</param>
/// <param name="LevelSide">0 where the level is on the left, and 1 on the right.</param>
internal sealed record LevelCrossing(int[] Summed, int LevelSide)
{
    // Of the sizes of the terms. It is far more than their rounding.
    private const double Leeway = 1e-9;

    /// <summary>Null for any other inequality.</summary>
    public static LevelCrossing? Of(Expr inequality)
    {
        static LevelCrossing? With(Expr sum, Expr level, int levelSide)
        {
            bool isLevel = level.Uses is Uses.None or Uses.Parameter;
            return isLevel && PlainSum.CompartmentsOf(sum) is { } summed ? new(summed, levelSide) : null;
        }

        return With(inequality.A!, inequality.B!, levelSide: 1) ?? With(inequality.B!, inequality.A!, levelSide: 0);
    }

    /// <summary>Whether the sum surely stays on its side in every lane. NaN fails this.</summary>
    /// <param name="step">Of a model without groups.</param>
    /// <param name="levels">By lane, in whole packs.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StaysClear(Interpolant step, ReadOnlySpan<NativePack> levels)
    {
        var curves = step.Packs<NativePack>();
        for (int pack = 0; pack < levels.Length; pack++)
        {
            NativePack gap = default(NativePack) - levels[pack];
            NativePack change = default;
            NativePack reach = default;
            NativePack size = default;
            foreach (int compartment in Summed)
            {
                var curve = curves[(compartment * levels.Length) + pack];
                gap += curve.C0;
                size += NativePack.Abs(curve.C0);
                change += curve.C1 + curve.C2 + (curve.C3 + curve.C4);
                reach += NativePack.Abs(curve.C1) + NativePack.Abs(curve.C2);
                reach += NativePack.Abs(curve.C3) + NativePack.Abs(curve.C4);
            }

            // No power of a fraction passes 1, so the gap stays within half the reach of the middle.
            var half = NativePack.All(0.5);
            var middle = NativePack.MultiplyAdd(change, half, gap);
            var mostFromMiddle = NativePack.MultiplyAdd(reach, half, (size + reach) * NativePack.All(Leeway));
            if (NativePack.Any(NativePack.Not(NativePack.Greater(NativePack.Abs(middle), mostFromMiddle))))
                return false;
        }

        return true;
    }
}
