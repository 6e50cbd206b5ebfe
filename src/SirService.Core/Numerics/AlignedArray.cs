using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SirService.Core.Numerics;

/// <summary>
/// Doubles that start on a cache line, so that no pack straddles two. If the collector moves them, only speed is lost.
/// </summary>
internal readonly struct AlignedArray
{
    private const int DoublesInCacheLine = 8;

    private readonly double[] array;
    private readonly int offset;

    public unsafe AlignedArray(int length)
    {
        Length = length;
        array = new double[length + DoublesInCacheLine];

        nuint address = (nuint)Unsafe.AsPointer(ref array[0]);
        int intoLine = (int)(address / sizeof(double) % DoublesInCacheLine);
        offset = (DoublesInCacheLine - intoLine) % DoublesInCacheLine;
    }

    public int Length { get; }

    public ref double First
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(array), (uint)offset);
    }

    public Span<double> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref First, Length);
    }
}
