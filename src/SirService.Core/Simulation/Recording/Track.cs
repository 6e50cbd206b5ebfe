using System.Buffers;
using System.Runtime.CompilerServices;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Recording;

/// <summary>Values between <paramref name="Below"/> and <paramref name="Above"/> are the solver's noise around zero, and are reported as 0.</summary>
internal readonly record struct ZeroBand(double Below, double Above)
{
    public double Clean(double value) => value > Below && value < Above ? 0 : value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Clean<T>(T value)
        where T : struct, IPack<T> =>
        T.Select(T.Greater(value, T.All(Below)) & T.Greater(T.All(Above), value), default, value);
}

/// <summary>
/// The record of some variables in some cells: compartments as levels, then counters as the amount in each interval.
/// It stores whole SIMD packs, one run of points after another, so recording a point is a single store.
/// </summary>
internal sealed class Track : IDisposable
{
    private readonly int cells,
        points,
        levels,
        packSize;
    private readonly int[] packs;
    private readonly double[] isCounter,
        carried,
        counted,
        final;
    private readonly ZeroBand zero;
    private readonly PeakTracker peaks;
    private double[] recorded;

    public Track(Problem problem, int variables, int cells, ZeroBand zero)
    {
        int length = Simd.Padded(variables * cells),
            compartments = problem.Model.Compartments.Length;
        (this.cells, this.zero, points, levels) = (cells, zero, problem.Time.Points.Length, compartments * cells);
        packSize = Simd.Prefers512(length) ? Pack512.Count : NativePack.Count;
        (isCounter, carried, counted, final) = (
            new double[length],
            new double[length],
            new double[length],
            new double[length]
        );
        isCounter.AsSpan(levels).Fill(BitConverter.Int64BitsToDouble(-1));
        peaks = new PeakTracker(length, levels, problem.Solver.IsAdaptive);

        List<int> needed = [];
        for (int variable = 0; variable < variables; variable++)
        {
            bool isWanted =
                variable < compartments
                    ? problem.Output.Compartments.Contains(variable)
                    : problem.Output.Incidence || variable > compartments || !problem.Model.IsEpidemic;
            for (int pack = variable * cells / packSize; isWanted && pack * packSize < (variable + 1) * cells; pack++)
            {
                if (needed.Count == 0 || needed[^1] != pack)
                    needed.Add(pack);
            }
        }

        packs = [.. needed];
        recorded = ArrayPool<double>.Shared.Rent(packs.Length * packSize * points);
    }

    /// <summary>Every recorded number, for comparing two runs of one problem.</summary>
    public ReadOnlySpan<double> Recorded => recorded.AsSpan(0, packs.Length * packSize * points);

    public ReadOnlySpan<double> PeakValues => peaks.Values.AsSpan(0, levels);

    public ReadOnlySpan<double> FinalValues => final.AsSpan(0, levels);

    public Column Series(int variable, int cell)
    {
        var (pack, within) = Math.DivRem((variable * cells) + cell, packSize);
        return new(recorded, (Array.BinarySearch(packs, pack) * packSize * points) + within, packSize, points);
    }

    public (double Time, double Value) Peak(int compartment, int cell) =>
        (peaks.Times[(compartment * cells) + cell], zero.Clean(peaks.Values[(compartment * cells) + cell]));

    public double Final(int compartment, int cell) => zero.Clean(final[(compartment * cells) + cell]);

    /// <summary>All that a counter has counted so far.</summary>
    public double Total(int counter, int cell) => zero.Clean(counted[(counter * cells) + cell]);

    /// <summary>Takes in a step that ends at <paramref name="end"/>, and the points from index <paramref name="first"/> that lie in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(Interpolant step, double end, ReadOnlySpan<double> times, int first)
    {
        if (packSize == Pack512.Count)
            Record<Pack512>(step, end, times, first);
        else
            Record<NativePack>(step, end, times, first);
    }

    /// <param name="lastStep">The step that reached the end.</param>
    /// <param name="atEnd">The state after any event at the end.</param>
    /// <param name="grid">The reported points.</param>
    public void Finish(Interpolant lastStep, Interpolant atEnd, TimeGrid grid)
    {
        atEnd.Term(0).CopyTo(final);
        peaks.Finish(lastStep, grid.Start, atEnd.Start, final);
        Record(atEnd, atEnd.Start, [atEnd.Start], points - 1);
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

    // Counters start each step at 0, so an interval's amount never comes from the difference of two large totals.
    private void Record<T>(Interpolant step, double end, ReadOnlySpan<double> times, int first)
        where T : struct, IPack<T>
    {
        Span<T> masks = isCounter.Packs<T>(),
            carries = carried.Packs<T>(),
            totals = counted.Packs<T>();
        var (start, inverseWidth, band) = (step.Start, 1 / step.Width, zero);
        for (int k = 0; k < packs.Length && times.Length > 0; k++)
        {
            var curve = step.Pack<T>(packs[k]);
            var target = recorded.Packs<T>().Slice((k * points) + first, times.Length);
            T mask = masks[packs[k]],
                carry = carries[packs[k]];
            for (int i = 0; i < times.Length; i++)
            {
                T value = curve.At(T.All((times[i] - start) * inverseWidth));
                target[i] = band.Clean(value + carry);
                carry = default(T) - (value & mask);
            }

            carries[packs[k]] = carry;
        }

        for (int pack = levels / T.Count; pack < totals.Length; pack++)
        {
            T amount = step.Pack<T>(pack).At(T.All(1)) & masks[pack];
            (carries[pack], totals[pack]) = (carries[pack] + amount, totals[pack] + amount);
        }

        peaks.Follow<T>(step, end);
    }
}
