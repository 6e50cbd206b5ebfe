using System.Buffers;
using System.Runtime.CompilerServices;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Recording;

/// <summary>
/// The record of some variables in some cells: compartments as levels, then counters as the amount in each interval.
/// A cell is one group of one ensemble member, a counter adds up a flow, and a point is a reported time.
/// </summary>
/// <remarks>
/// An element is one variable in one cell. Neighbouring elements are stored together as a SIMD pack, so recording a
/// point is a single store: first one pack at every point, then the next pack at every point, and so on.
/// </remarks>
internal sealed class Track : IDisposable
{
    // As a mask, `value & AllBitsSet` is the value, where `value & 0` is 0.
    private static readonly double AllBitsSet = BitConverter.UInt64BitsToDouble(ulong.MaxValue);

    private readonly int cells;
    private readonly int points;
    private readonly int compartmentElements;
    private readonly int packSize;
    private readonly ZeroBand zeroBand;
    private readonly PeakTracker peaks;

    // The packs of the state that hold a wanted series, ascending.
    private readonly int[] keptPacks;

    // These four have an entry for each element of the state.
    private readonly double[] counterMask;
    private readonly double[] countedSinceLastPoint;
    private readonly double[] countedInAll;
    private readonly double[] final;

    private double[] recorded;

    public Track(Problem problem, int variables, int cells, ZeroBand zeroBand)
    {
        this.cells = cells;
        this.zeroBand = zeroBand;
        points = problem.Time.Points.Length;
        compartmentElements = problem.Model.Compartments.Length * cells;

        int length = Simd.Padded(variables * cells);
        packSize = Simd.Prefers512(length) ? Pack512.Count : NativePack.Count;
        counterMask = new double[length];
        counterMask.AsSpan(compartmentElements).Fill(AllBitsSet);
        countedSinceLastPoint = new double[length];
        countedInAll = new double[length];
        final = new double[length];
        int watched = problem.Output.Peaks ? compartmentElements : 0;
        peaks = new PeakTracker(length, watched, looksInsideSteps: problem.Solver.IsAdaptive);

        keptPacks = PacksToKeep(problem, variables);
        recorded = ArrayPool<double>.Shared.Rent(RecordedLength);
    }

    /// <summary>Every recorded number, for comparing two runs of one problem.</summary>
    public ReadOnlySpan<double> Recorded => recorded.AsSpan(0, RecordedLength);

    public ReadOnlySpan<double> PeakValues => peaks.Values.AsSpan(0, compartmentElements);

    public ReadOnlySpan<double> FinalValues => final.AsSpan(0, compartmentElements);

    private int RecordedLength => keptPacks.Length * packSize * points;

    public Column Series(int variable, int cell)
    {
        var (pack, placeInPack) = Math.DivRem(Element(variable, cell), packSize);
        int packStart = Array.BinarySearch(keptPacks, pack) * packSize * points;
        return new(recorded, offset: packStart + placeInPack, stride: packSize, count: points);
    }

    public Peak PeakOf(int compartment, int cell)
    {
        int element = Element(compartment, cell);
        return new(peaks.Times[element], zeroBand.Clean(peaks.Values[element]));
    }

    public double Final(int compartment, int cell) => zeroBand.Clean(final[Element(compartment, cell)]);

    /// <summary>All that a counter has counted so far.</summary>
    public double Total(int counter, int cell) => zeroBand.Clean(countedInAll[Element(counter, cell)]);

    /// <summary>Takes in a step up to <paramref name="end"/>, and the reported times that lie in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(Interpolant step, double end, ReadOnlySpan<double> times, int firstPoint)
    {
        if (packSize == Pack512.Count)
            Record<Pack512>(step, end, times, firstPoint);
        else
            Record<NativePack>(step, end, times, firstPoint);
    }

    /// <summary>Records the last point.</summary>
    /// <param name="lastStep">The step that reached the end.</param>
    /// <param name="atEnd">The state after any event at the end, as a constant curve.</param>
    /// <param name="grid">The reported points.</param>
    public void Finish(Interpolant lastStep, Interpolant atEnd, TimeGrid grid)
    {
        double end = atEnd.Start;
        atEnd.Term(0).CopyTo(final);
        peaks.MovePlateausToEnd(lastStep, grid.Start, end, final);
        Record(atEnd, end, [end], points - 1);
    }

    /// <summary>For a run that knows its peaks better than its recorded steps show them.</summary>
    public void ReplacePeaks(double[] values, double[] times)
    {
        values.CopyTo(peaks.Values, 0);
        times.CopyTo(peaks.Times, 0);
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(recorded);
        recorded = [];
    }

    private static bool IsWanted(Problem problem, int variable)
    {
        if (variable < problem.Model.Compartments.Length)
            return problem.Output.Compartments.Contains(variable);

        // Infections are always counted, for their total. A flow has a counter only if it is wanted.
        bool isFlow = variable >= CounterLayout.FirstFlow(problem.Model);
        bool isIncidence = variable == CounterLayout.Infections(problem.Model);
        return isFlow || (isIncidence && problem.RecordsIncidence);
    }

    private int Element(int variable, int cell) => (variable * cells) + cell;

    private int[] PacksToKeep(Problem problem, int variables)
    {
        List<int> packs = [];
        for (int variable = 0; variable < variables; variable++)
        {
            if (!IsWanted(problem, variable))
                continue;

            int firstPack = Element(variable, 0) / packSize;
            int lastPack = Element(variable, cells - 1) / packSize;
            for (int pack = firstPack; pack <= lastPack; pack++)
            {
                // Neighbouring variables may share a pack.
                if (packs.Count == 0 || packs[^1] != pack)
                    packs.Add(pack);
            }
        }

        return [.. packs];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Record<T>(Interpolant step, double end, ReadOnlySpan<double> times, int firstPoint)
        where T : struct, IPack<T>
    {
        if (times.Length > 0)
            RecordPoints<T>(step, times, firstPoint);
        AddUpCounters<T>(step);
        peaks.Follow<T>(step, end);
    }

    // Counters start each step at 0, so an interval's amount never comes from the difference of two large totals.
    // It is the counter plus a carry: what earlier steps left over, or minus the counter at the point before.
    // A compartment's carry stays 0, so the same sum records its level.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RecordPoints<T>(Interpolant step, ReadOnlySpan<double> times, int firstPoint)
        where T : struct, IPack<T>
    {
        Span<T> masks = counterMask.Packs<T>();
        Span<T> carries = countedSinceLastPoint.Packs<T>();
        var curves = step.Packs<T>();
        double start = step.Start;
        double inverseWidth = 1 / step.Width;

        // A local copy can stay in registers.
        var band = zeroBand;
        for (int kept = 0; kept < keptPacks.Length; kept++)
        {
            int pack = keptPacks[kept];
            var curve = curves[pack];
            var target = recorded.Packs<T>().Slice((kept * points) + firstPoint, times.Length);
            T isCounter = masks[pack];
            T carry = carries[pack];
            for (int i = 0; i < times.Length; i++)
            {
                T value = curve.At(T.All((times[i] - start) * inverseWidth));
                target[i] = band.Clean(value + carry);
                carry = default(T) - (value & isCounter);
            }

            carries[pack] = carry;
        }
    }

    // Adding the whole step to a carry of minus the counter at the last point leaves what was counted since that point.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUpCounters<T>(Interpolant step)
        where T : struct, IPack<T>
    {
        Span<T> masks = counterMask.Packs<T>();
        Span<T> carries = countedSinceLastPoint.Packs<T>();
        Span<T> totals = countedInAll.Packs<T>();
        var curves = step.Packs<T>();

        // This pack may begin with compartments, which the mask leaves out.
        int firstWithCounters = compartmentElements / T.Count;
        for (int pack = firstWithCounters; pack < totals.Length; pack++)
        {
            T countedInStep = curves[pack].At(T.All(1)) & masks[pack];
            carries[pack] += countedInStep;
            totals[pack] += countedInStep;
        }
    }
}
