using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SirService.Core.Numerics;

namespace SirService.Core.Expressions;

/// <summary>
/// Expressions as machine code. It works on many cells at once (groups, members, or both): variable v of cell i
/// stands at <c>v * cells + i</c> in each array. Each scalar and SIMD form is compiled on first use.
/// </summary>
internal sealed class Kernel
{
    private readonly Tape tape;
    private readonly int inputs;

    // For exactly one cell, and for exactly one pack of cells. All their addresses are constants.
    private KernelCode? oneCell;
    private KernelCode? onePack;

    // For one cell, and for one pack of cells, among any number.
    private KernelCode? stridedCell;
    private KernelCode? stridedPack;

    public Kernel(IReadOnlyList<Expr> outputs)
    {
        tape = new Tape(outputs);
        Outputs = outputs.Count;
        foreach (var output in outputs)
            Uses |= output.Uses;

        foreach (var node in tape.Nodes)
        {
            if (node.Op == Op.State)
                States = Math.Max(States, node.Index + 1);
            else if (node.Op is Op.Parameter or Op.Input)
                inputs = Math.Max(inputs, node.Index + 1);
        }

        FirstState = tape.Leaves(Op.State).DefaultIfEmpty().Min();
    }

    /// <summary>How many values it writes for each cell.</summary>
    public int Outputs { get; }

    public Uses Uses { get; }

    /// <summary>It reads no variable of the state before this one.</summary>
    public int FirstState { get; }

    /// <summary>Nor any from this one on.</summary>
    public int States { get; }

    /// <summary>Computes every output for every cell.</summary>
    /// <exception cref="ArgumentException">An array is too short for this many cells.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(
        double time,
        ReadOnlySpan<double> state,
        ReadOnlySpan<double> input,
        Span<double> output,
        int cells,
        double width = 0
    )
    {
        // The emitted code has no bounds checks of its own.
        if (state.Length < States * cells || input.Length < inputs * cells || output.Length < Outputs * cells)
            ThrowTooShort();

        ref double firstState = ref MemoryMarshal.GetReference(state);
        ref double firstInput = ref MemoryMarshal.GetReference(input);
        ref double firstOutput = ref MemoryMarshal.GetReference(output);
        ref double noSpills = ref Unsafe.NullRef<double>();
        if (CodeForExactly(cells) is { } code)
            code(time, width, ref firstState, ref firstInput, ref firstOutput, strideInBytes: 0, ref noSpills);
        else
            RunStrided(time, width, ref firstState, ref firstInput, ref firstOutput, cells);
    }

    // This and the Compile methods stand apart so that what is inlined into the callers of Run stays small.
    private static void ThrowTooShort() => throw new ArgumentException("An array is too short for this kernel.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private KernelCode? CodeForExactly(int cells)
    {
        if (cells == 1)
            return oneCell ?? CompileOneCell();
        if (cells == Simd.Lanes)
            return onePack ?? CompileOnePack();
        return null;
    }

    // Whole packs of cells first, then the rest one by one.
    private void RunStrided(double time, double width, ref double state, ref double input, ref double output, int cells)
    {
        int cell = 0;
        while (cell < cells)
        {
            bool hasWholePack = cell + Simd.Lanes <= cells;
            var code = hasWholePack ? StridedPack() : StridedCell();
            code(
                time,
                width,
                ref Unsafe.Add(ref state, cell),
                ref Unsafe.Add(ref input, cell),
                ref Unsafe.Add(ref output, cell),
                strideInBytes: cells * sizeof(double),
                spilled: ref Unsafe.NullRef<double>()
            );
            cell += hasWholePack ? Simd.Lanes : 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private KernelCode StridedCell() => stridedCell ??= KernelEmitter.Emit(tape, KernelTarget.Scalar);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private KernelCode StridedPack() => stridedPack ??= KernelEmitter.Emit(tape, KernelTarget.Wide);

    private KernelCode CompileOneCell()
    {
        oneCell = KernelEmitter.Emit(tape, KernelTarget.Scalar, fixedCells: 1);
        return oneCell;
    }

    private KernelCode CompileOnePack()
    {
        onePack = KernelEmitter.Emit(tape, KernelTarget.Wide, fixedCells: Simd.Lanes);
        return onePack;
    }
}
