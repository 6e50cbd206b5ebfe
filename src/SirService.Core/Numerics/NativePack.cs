using System.Numerics;
using System.Runtime.CompilerServices;

namespace SirService.Core.Numerics;

/// <summary>The runtime's own vector: 128 or 256 bits.</summary>
internal readonly struct NativePack(Vector<double> value) : IPack<NativePack>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector<double> lanes = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(Inline)]
    public static NativePack operator +(NativePack a, NativePack b) => new(a.lanes + b.lanes);

    [MethodImpl(Inline)]
    public static NativePack operator -(NativePack a, NativePack b) => new(a.lanes - b.lanes);

    [MethodImpl(Inline)]
    public static NativePack operator *(NativePack a, NativePack b) => new(a.lanes * b.lanes);

    [MethodImpl(Inline)]
    public static NativePack operator /(NativePack a, NativePack b) => new(a.lanes / b.lanes);

    [MethodImpl(Inline)]
    public static NativePack operator &(NativePack a, NativePack b) => new(a.lanes & b.lanes);

    [MethodImpl(Inline)]
    public static NativePack operator |(NativePack a, NativePack b) => new(a.lanes | b.lanes);

    [MethodImpl(Inline)]
    public static NativePack All(double value) => new(Vector.Create(value));

    [MethodImpl(Inline)]
    public static NativePack MultiplyAdd(NativePack a, NativePack b, NativePack addend) =>
        new(Vector.MultiplyAddEstimate(a.lanes, b.lanes, addend.lanes));

    [MethodImpl(Inline)]
    public static NativePack Abs(NativePack a) => new(Vector.Abs(a.lanes));

    [MethodImpl(Inline)]
    public static NativePack Max(NativePack a, NativePack b) => new(Vector.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static NativePack Min(NativePack a, NativePack b) => new(Vector.MinNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static NativePack Greater(NativePack a, NativePack b) => new(Vector.GreaterThan<double>(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static NativePack Equal(NativePack a, NativePack b) => new(Vector.Equals<double>(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static NativePack Select(NativePack mask, NativePack whereSet, NativePack whereClear) =>
        new(Vector.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    [MethodImpl(Inline)]
    public static NativePack Not(NativePack mask) => new(~mask.lanes);

    [MethodImpl(Inline)]
    public static bool Any(NativePack mask) => Vector.AsVectorInt64(mask.lanes) != Vector<long>.Zero;

    [MethodImpl(Inline)]
    public static double Largest(NativePack a)
    {
        double largest = a.lanes[0];
        for (int lane = 1; lane < Count; lane++)
            largest = double.MaxNative(largest, a.lanes[lane]);
        return largest;
    }
}
