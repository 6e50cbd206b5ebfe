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
    private readonly int states,
        inputs;
    private KernelEmitter.Code? single,
        bundle,
        scalar,
        wide;

    public Kernel(IReadOnlyList<Expr> outputs)
    {
        tape = new Tape(outputs);
        Outputs = outputs.Count;
        Uses = outputs.Aggregate(Uses.None, (uses, output) => uses | output.Uses);
        states = tape.Nodes.Where(node => node.Op == Op.State).Select(node => node.Index + 1).DefaultIfEmpty().Max();
        inputs = tape
            .Nodes.Where(node => node.Op is Op.Parameter or Op.Input)
            .Select(node => node.Index + 1)
            .DefaultIfEmpty()
            .Max();
    }

    public int Outputs { get; }

    public Uses Uses { get; }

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
        if (state.Length < states * cells || input.Length < inputs * cells || output.Length < Outputs * cells)
            ThrowTooShort();

        ref double firstState = ref MemoryMarshal.GetReference(state);
        ref double firstInput = ref MemoryMarshal.GetReference(input);
        ref double firstOutput = ref MemoryMarshal.GetReference(output);
        if (
            (
                cells == 1 ? single ?? CompileSingle()
                : cells == Simd.Lanes ? bundle ?? CompileBundle()
                : null
            ) is
            { } code
        )
            code(time, width, ref firstState, ref firstInput, ref firstOutput, 0, ref Unsafe.NullRef<double>());
        else
            RunCells(time, width, ref firstState, ref firstInput, ref firstOutput, cells);
    }

    private static void ThrowTooShort() => throw new ArgumentException("An array is too short for this kernel.");

    private void RunCells(double time, double width, ref double state, ref double input, ref double output, int cells)
    {
        for (int cell = 0; cell < cells; )
        {
            bool whole = cell + Simd.Lanes <= cells;
            var code = whole
                ? wide ??= KernelEmitter.Emit(tape, KernelTarget.Wide)
                : scalar ??= KernelEmitter.Emit(tape, KernelTarget.Scalar);
            code(
                time,
                width,
                ref Unsafe.Add(ref state, cell),
                ref Unsafe.Add(ref input, cell),
                ref Unsafe.Add(ref output, cell),
                cells * sizeof(double),
                ref Unsafe.NullRef<double>()
            );
            cell += whole ? Simd.Lanes : 1;
        }
    }

    private KernelEmitter.Code CompileSingle() => single = KernelEmitter.Emit(tape, KernelTarget.Scalar, fixedCells: 1);

    private KernelEmitter.Code CompileBundle() =>
        bundle = KernelEmitter.Emit(tape, KernelTarget.Wide, fixedCells: Simd.Lanes);
}
