using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SirService.Core.Numerics;

/// <summary>Eight doubles in a 512-bit register.</summary>
internal readonly struct Pack512(Vector512<double> value) : IPack<Pack512>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector512<double> lanes = value;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(Inline)]
    public static Pack512 operator +(Pack512 a, Pack512 b) => new(a.lanes + b.lanes);

    [MethodImpl(Inline)]
    public static Pack512 operator -(Pack512 a, Pack512 b) => new(a.lanes - b.lanes);

    [MethodImpl(Inline)]
    public static Pack512 operator *(Pack512 a, Pack512 b) => new(a.lanes * b.lanes);

    [MethodImpl(Inline)]
    public static Pack512 operator /(Pack512 a, Pack512 b) => new(a.lanes / b.lanes);

    [MethodImpl(Inline)]
    public static Pack512 operator &(Pack512 a, Pack512 b) => new(a.lanes & b.lanes);

    [MethodImpl(Inline)]
    public static Pack512 operator |(Pack512 a, Pack512 b) => new(a.lanes | b.lanes);

    [MethodImpl(Inline)]
    public static Pack512 All(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Pack512 MultiplyAdd(Pack512 a, Pack512 b, Pack512 addend) =>
        new(Vector512.MultiplyAddEstimate(a.lanes, b.lanes, addend.lanes));

    [MethodImpl(Inline)]
    public static Pack512 Abs(Pack512 a) => new(Vector512.Abs(a.lanes));

    [MethodImpl(Inline)]
    public static Pack512 Max(Pack512 a, Pack512 b) => new(Vector512.MaxNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Pack512 Min(Pack512 a, Pack512 b) => new(Vector512.MinNative(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Pack512 Greater(Pack512 a, Pack512 b) => new(Vector512.GreaterThan<double>(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Pack512 Equal(Pack512 a, Pack512 b) => new(Vector512.Equals<double>(a.lanes, b.lanes));

    [MethodImpl(Inline)]
    public static Pack512 Select(Pack512 mask, Pack512 whereSet, Pack512 whereClear) =>
        new(Vector512.ConditionalSelect(mask.lanes, whereSet.lanes, whereClear.lanes));

    [MethodImpl(Inline)]
    public static Pack512 Not(Pack512 mask) => new(~mask.lanes);

    [MethodImpl(Inline)]
    public static bool Any(Pack512 mask) => Vector512.AnyWhereAllBitsSet(mask.lanes);

    [MethodImpl(Inline)]
    public static double Largest(Pack512 a)
    {
        var four = Vector256.MaxNative(a.lanes.GetLower(), a.lanes.GetUpper());
        var two = Vector128.MaxNative(four.GetLower(), four.GetUpper());
        return double.MaxNative(two[0], two[1]);
    }
}
