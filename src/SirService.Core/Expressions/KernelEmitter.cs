using System.Buffers;
using System.Reflection.Emit;

namespace SirService.Core.Expressions;

/// <summary>Writes a tape as straight-line IL, one local a node.</summary>
internal sealed class KernelEmitter
{
    // The JIT stops optimising very long methods, so a long tape becomes several parts. A value that a later part
    // needs is spilled: passed on through an array.
    private const int StepsInOnePart = 900;

    // An array of doubles does not start on a multiple of a vector's size.
    private const byte AnyAlignment = 1;

    private readonly Tape tape;
    private readonly KernelTarget target;
    private readonly int? fixedCells;
    private readonly ILookup<int, int> outputsByPosition;
    private readonly Dictionary<int, int> spillSlotByPosition;

    private KernelEmitter(Tape tape, KernelTarget target, int? fixedCells)
    {
        this.tape = tape;
        this.target = target;
        this.fixedCells = fixedCells;
        outputsByPosition = Enumerable.Range(0, tape.Roots.Length).ToLookup(output => tape.Roots[output]);
        spillSlotByPosition = AssignSpillSlots(tape);
    }

    /// <summary>The arguments of <see cref="KernelCode"/>, after the object that its delegate is closed over.</summary>
    private enum Argument : byte
    {
        Time = 1,
        Width,
        State,
        Input,
        Output,
        Stride,
        Spilled,
    }

    /// <summary>
    /// With <paramref name="fixedCells"/>, every address is a constant and the code ignores its stride.
    /// </summary>
    public static KernelCode Emit(Tape tape, KernelTarget target, int? fixedCells = null)
    {
        var emitter = new KernelEmitter(tape, target, fixedCells);
        var positions = Enumerable.Range(0, tape.Steps.Count);
        KernelCode[] parts = [.. positions.Chunk(StepsInOnePart).Select(emitter.EmitPart)];
        if (parts.Length == 1)
            return parts[0];

        int spilledLength = Math.Max(1, emitter.spillSlotByPosition.Count * target.Lanes);
        return InSequence(parts, spilledLength);
    }

    private static KernelCode InSequence(KernelCode[] parts, int spilledLength) =>
        (time, width, ref state, ref input, ref output, stride, ref _) =>
        {
            double[] spilled = ArrayPool<double>.Shared.Rent(spilledLength);
            foreach (var part in parts)
                part(time, width, ref state, ref input, ref output, stride, ref spilled[0]);
            ArrayPool<double>.Shared.Return(spilled);
        };

    private static Dictionary<int, int> AssignSpillSlots(Tape tape)
    {
        Dictionary<int, int> slots = [];
        for (int position = 0; position < tape.Steps.Count; position++)
        {
            foreach (int operand in tape.Steps[position].Operands())
            {
                bool isFromEarlierPart = operand / StepsInOnePart != position / StepsInOnePart;
                if (isFromEarlierPart)
                    slots.TryAdd(operand, slots.Count);
            }
        }

        return slots;
    }

    private static DynamicMethod NewMethod()
    {
        // A delegate closed over a first argument is called without a thunk that shifts the others.
        var closedOver = typeof(object);
        var number = typeof(double);
        var array = number.MakeByRefType();
        Type[] parameters = [closedOver, number, number, array, array, array, typeof(nint), array];
        return new("kernel", returnType: null, parameters, typeof(KernelEmitter).Module, skipVisibility: true)
        {
            InitLocals = false,
        };
    }

    private static void EmitArgument(ILGenerator il, Argument argument) => il.Emit(OpCodes.Ldarg_S, (byte)argument);

    private KernelCode EmitPart(int[] positions)
    {
        var method = NewMethod();
        var il = method.GetILGenerator();
        Dictionary<int, LocalBuilder> locals = [];
        foreach (int position in positions)
        {
            EmitValue(il, tape.Steps[position], locals);
            var local = il.DeclareLocal(target.Type);
            il.Emit(OpCodes.Stloc, local);
            locals[position] = local;

            foreach (int output in outputsByPosition[position])
                EmitStore(il, Argument.Output, output, local);
            if (spillSlotByPosition.TryGetValue(position, out int slot))
                EmitStore(il, Argument.Spilled, slot, local);
        }

        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<KernelCode>(target);
    }

    private void EmitValue(ILGenerator il, Tape.Step step, Dictionary<int, LocalBuilder> locals)
    {
        var node = step.Node;
        switch (node.Op)
        {
            case Op.Constant:
                il.Emit(OpCodes.Ldc_R8, node.Value);
                target.EmitBroadcast(il);
                break;
            case Op.Time or Op.Width:
                EmitArgument(il, node.Op == Op.Time ? Argument.Time : Argument.Width);
                target.EmitBroadcast(il);
                break;
            case Op.State:
                EmitLoad(il, Argument.State, node.Index);
                break;
            case Op.Parameter or Op.Input:
                EmitLoad(il, Argument.Input, node.Index);
                break;
            default:
                EmitOperands(il, step, locals);
                target.EmitOperation(il, node.Op);
                break;
        }
    }

    private void EmitOperands(ILGenerator il, Tape.Step step, Dictionary<int, LocalBuilder> locals)
    {
        foreach (int operand in step.Operands())
        {
            if (locals.TryGetValue(operand, out var local))
                il.Emit(OpCodes.Ldloc, local);
            else
                EmitLoad(il, Argument.Spilled, spillSlotByPosition[operand]);
        }
    }

    private void EmitLoad(ILGenerator il, Argument array, int index)
    {
        EmitAddress(il, array, index);
        il.Emit(OpCodes.Unaligned, AnyAlignment);
        il.Emit(OpCodes.Ldobj, target.Type);
    }

    private void EmitStore(ILGenerator il, Argument array, int index, LocalBuilder value)
    {
        EmitAddress(il, array, index);
        il.Emit(OpCodes.Ldloc, value);
        il.Emit(OpCodes.Unaligned, AnyAlignment);
        il.Emit(OpCodes.Stobj, target.Type);
    }

    // array + stride * index
    private void EmitAddress(ILGenerator il, Argument array, int index)
    {
        EmitArgument(il, array);
        int? knownCells = array == Argument.Spilled ? target.Lanes : fixedCells;
        if (knownCells is { } cells)
            il.Emit(OpCodes.Ldc_I4, cells * sizeof(double));
        else
            EmitArgument(il, Argument.Stride);

        il.Emit(OpCodes.Ldc_I4, index);
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Add);
    }
}
