namespace SirService.Core.Numerics;

/// <summary>
/// Several doubles in one register, so that one algorithm serves every SIMD width. Each double is a lane. A comparison
/// gives a mask, whose lanes have all bits set where it holds and none elsewhere.
/// </summary>
internal interface IPack<T>
    where T : struct, IPack<T>
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    /// <summary>The same value in every lane.</summary>
    static abstract T All(double value);

    /// <summary>a * b + addend, rounded only once where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T addend);

    static abstract T Abs(T a);

    /// <summary>The larger of two numbers; unspecified where one is NaN.</summary>
    static abstract T Max(T a, T b);

    /// <summary>The smaller of two numbers; unspecified where one is NaN.</summary>
    static abstract T Min(T a, T b);

    static abstract T Greater(T a, T b);

    static abstract T Equal(T a, T b);

    static abstract T Select(T mask, T whereSet, T whereClear);

    static abstract T Not(T mask);

    /// <summary>Whether any lane of a mask is set.</summary>
    static abstract bool Any(T mask);

    /// <summary>The largest lane; unspecified where one is NaN.</summary>
    static abstract double Largest(T a);
}
