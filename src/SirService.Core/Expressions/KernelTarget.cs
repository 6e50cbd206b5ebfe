using System.Collections.Concurrent;
using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using SirService.Core.Numerics;

namespace SirService.Core.Expressions;

/// <summary>The number type that a kernel is emitted for, and the instruction or call for each operation on it.</summary>
internal sealed class KernelTarget
{
    private readonly ConcurrentDictionary<string, MethodInfo> methods = new();
    private readonly Type library;
    private readonly Type? pack;

    private KernelTarget(Type type, Type library, Type? pack, int lanes) =>
        (Type, this.library, this.pack, Lanes) = (type, library, pack, lanes);

    public static KernelTarget Scalar { get; } = new(typeof(double), typeof(Math), null, 1);

    public static KernelTarget Wide { get; } =
        Simd.Has512
            ? new(typeof(Vector512<double>), typeof(Vector512), typeof(Pack512), Simd.Lanes)
            : new(typeof(Vector<double>), typeof(Vector), typeof(NativePack), Simd.Lanes);

    public Type Type { get; }

    public int Lanes { get; }

    public void EmitBroadcast(ILGenerator il)
    {
        if (pack is not null)
            Call(il, "Create", typeof(double));
    }

    public void EmitOperation(ILGenerator il, Op op)
    {
        if (pack is null)
            EmitScalar(il, op);
        else
            EmitVector(il, op);
    }

    private void EmitScalar(ILGenerator il, Op op)
    {
        switch (op)
        {
            case Op.Add:
                il.Emit(OpCodes.Add);
                break;
            case Op.Subtract:
                il.Emit(OpCodes.Sub);
                break;
            case Op.Multiply:
                il.Emit(OpCodes.Mul);
                break;
            case Op.Divide:
                il.Emit(OpCodes.Div);
                break;
            case Op.Negate:
                il.Emit(OpCodes.Neg);
                break;
            case Op.MultiplyAdd:
                il.Emit(OpCodes.Call, typeof(double).GetMethod(nameof(double.MultiplyAddEstimate))!);
                break;
            case Op.Power:
                Call(il, nameof(Math.Pow), Type, Type);
                break;
            case Op.Min or Op.Max:
                Call(il, op.ToString(), Type, Type);
                break;
            case Op.Exp or Op.Log or Op.Sqrt or Op.Sin or Op.Cos or Op.Abs:
                Call(il, op.ToString(), Type);
                break;
            default:
                il.Emit(OpCodes.Call, typeof(Arithmetic).GetMethod(op.ToString())!);
                break;
        }
    }

    private void EmitVector(ILGenerator il, Op op)
    {
        switch (op)
        {
            case Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Min or Op.Max:
                Call(il, op.ToString(), Type, Type);
                break;
            case Op.Negate or Op.Exp or Op.Log or Op.Sin or Op.Cos or Op.Abs:
                Call(il, op.ToString(), Type);
                break;
            case Op.MultiplyAdd:
                Call(il, nameof(Vector.MultiplyAddEstimate), Type, Type, Type);
                break;
            case Op.Sqrt:
                Call(il, Simd.Has512 ? "Sqrt" : "SquareRoot", Type);
                break;
            default:
                il.Emit(OpCodes.Call, typeof(LaneArithmetic<,>).MakeGenericType(Type, pack!).GetMethod(op.ToString())!);
                break;
        }
    }

    private void Call(ILGenerator il, string name, params Type[] arguments) =>
        il.Emit(
            OpCodes.Call,
            methods.GetOrAdd(name, _ =>
                library
                    .GetMethods(BindingFlags.Public | BindingFlags.Static)
                    .Where(method => method.Name == name)
                    .Select(method => method.IsGenericMethod ? method.MakeGenericMethod(typeof(double)) : method)
                    .First(method =>
                        method.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(arguments)
                    )
            )
        );
}
