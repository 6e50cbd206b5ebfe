using System.Buffers;
using System.Reflection.Emit;

namespace SirService.Core.Expressions;

/// <summary>Writes a tape as straight-line IL, one local a node.</summary>
internal sealed class KernelEmitter
{
    // The JIT stops optimising very long methods, so a long tape becomes several that pass values through an array.
    private const int StepsInOneMethod = 900;
    private const byte Time = 1,
        Width = 2,
        State = 3,
        Input = 4,
        Output = 5,
        Stride = 6,
        Spilled = 7;

    private readonly Tape tape;
    private readonly KernelTarget target;
    private readonly int? fixedCells;
    private readonly ILookup<int, int> outputsAt;
    private readonly Dictionary<int, int> spillSlots = [];

    private KernelEmitter(Tape tape, KernelTarget target, int? fixedCells)
    {
        (this.tape, this.target, this.fixedCells) = (tape, target, fixedCells);
        outputsAt = Enumerable.Range(0, tape.Roots.Length).ToLookup(output => tape.Roots[output]);
        for (int i = 0; i < tape.Steps.Count; i++)
        {
            foreach (int operand in Operands(tape.Steps[i]))
            {
                if (operand / StepsInOneMethod != i / StepsInOneMethod)
                    spillSlots.TryAdd(operand, spillSlots.Count);
            }
        }
    }

    public delegate void Code(
        double time,
        double width,
        ref double state,
        ref double input,
        ref double output,
        nint strideInBytes,
        ref double spilled
    );

    /// <summary>With <paramref name="fixedCells"/>, every address is a constant and the code ignores the stride that it is given.</summary>
    public static Code Emit(Tape tape, KernelTarget target, int? fixedCells = null)
    {
        var emitter = new KernelEmitter(tape, target, fixedCells);
        Code[] parts = [.. Enumerable.Range(0, tape.Steps.Count).Chunk(StepsInOneMethod).Select(emitter.EmitPart)];
        if (parts.Length == 1)
            return parts[0];

        int spilledLength = Math.Max(1, emitter.spillSlots.Count * target.Lanes);
        return (
            double time,
            double width,
            ref double state,
            ref double input,
            ref double output,
            nint stride,
            ref double _
        ) =>
        {
            double[] spilled = ArrayPool<double>.Shared.Rent(spilledLength);
            foreach (var part in parts)
                part(time, width, ref state, ref input, ref output, stride, ref spilled[0]);
            ArrayPool<double>.Shared.Return(spilled);
        };
    }

    private static IEnumerable<int> Operands(Tape.Step step) =>
        new[] { step.A, step.B, step.C }.Where(operand => operand >= 0);

    private Code EmitPart(int[] positions)
    {
        // A delegate closed over a first argument is called without a thunk that shifts the others.
        var reference = typeof(double).MakeByRefType();
        var method = new DynamicMethod(
            "kernel",
            null,
            [typeof(object), typeof(double), typeof(double), reference, reference, reference, typeof(nint), reference],
            typeof(KernelEmitter).Module,
            skipVisibility: true
        )
        {
            InitLocals = false,
        };
        var il = method.GetILGenerator();
        Dictionary<int, LocalBuilder> locals = [];
        foreach (int position in positions)
        {
            EmitValue(il, tape.Steps[position], locals);
            il.Emit(OpCodes.Stloc, locals[position] = il.DeclareLocal(target.Type));
            foreach (int output in outputsAt[position])
                Store(il, Output, output, locals[position]);
            if (spillSlots.TryGetValue(position, out int slot))
                Store(il, Spilled, slot, locals[position]);
        }

        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Code>(target);
    }

    private void EmitValue(ILGenerator il, Tape.Step step, Dictionary<int, LocalBuilder> locals)
    {
        switch (step.Node.Op)
        {
            case Op.Constant:
                il.Emit(OpCodes.Ldc_R8, step.Node.Value);
                target.EmitBroadcast(il);
                break;
            case Op.Time or Op.Width:
                il.Emit(OpCodes.Ldarg_S, step.Node.Op == Op.Time ? Time : Width);
                target.EmitBroadcast(il);
                break;
            case Op.State or Op.Parameter or Op.Input:
                Load(il, step.Node.Op == Op.State ? State : Input, step.Node.Index);
                break;
            default:
                foreach (int operand in Operands(step))
                {
                    if (locals.TryGetValue(operand, out var local))
                        il.Emit(OpCodes.Ldloc, local);
                    else
                        Load(il, Spilled, spillSlots[operand]);
                }

                target.EmitOperation(il, step.Node.Op);
                break;
        }
    }

    private void Load(ILGenerator il, byte array, int index)
    {
        Address(il, array, index);
        il.Emit(OpCodes.Unaligned, (byte)1);
        il.Emit(OpCodes.Ldobj, target.Type);
    }

    private void Store(ILGenerator il, byte array, int index, LocalBuilder value)
    {
        Address(il, array, index);
        il.Emit(OpCodes.Ldloc, value);
        il.Emit(OpCodes.Unaligned, (byte)1);
        il.Emit(OpCodes.Stobj, target.Type);
    }

    private void Address(ILGenerator il, byte array, int index)
    {
        il.Emit(OpCodes.Ldarg_S, array);
        if ((array == Spilled ? target.Lanes : fixedCells) is { } cells)
            il.Emit(OpCodes.Ldc_I4, cells * sizeof(double));
        else
            il.Emit(OpCodes.Ldarg_S, Stride);
        il.Emit(OpCodes.Ldc_I4, index);
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Add);
    }
}
