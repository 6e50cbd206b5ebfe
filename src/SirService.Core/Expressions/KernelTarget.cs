using System.Collections.Concurrent;
using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using SirService.Core.Numerics;

namespace SirService.Core.Expressions;

/// <summary>The number type that a kernel is emitted for, and the instruction or call for each operation.</summary>
/// <param name="type">A double, or a vector of them.</param>
/// <param name="lanes">How many doubles that is.</param>
/// <param name="library">The runtime's class of functions on that type.</param>
internal abstract class KernelTarget(Type type, int lanes, Type library)
{
    private readonly ConcurrentDictionary<string, MethodInfo> libraryMethods = new();

    public static KernelTarget Scalar { get; } = new ScalarTarget();

    /// <summary>The widest vector that this machine accelerates.</summary>
    public static KernelTarget Wide { get; } =
        Simd.Has512
            ? new VectorTarget<Vector512<double>, Pack512>(typeof(Vector512), squareRoot: nameof(Vector512.Sqrt))
            : new VectorTarget<Vector<double>, NativePack>(typeof(Vector), squareRoot: nameof(Vector.SquareRoot));

    public Type Type => type;

    public int Lanes => lanes;

    /// <summary>Turns the double on the stack into a <see cref="Type"/> with that value in every lane.</summary>
    public abstract void EmitBroadcast(ILGenerator il);

    /// <summary>Replaces the operands on the stack with the result.</summary>
    public abstract void EmitOperation(ILGenerator il, Op op);

    protected void CallLibrary(ILGenerator il, string name, params Type[] parameters)
    {
        var method = libraryMethods.GetOrAdd(name, _ => FindInLibrary(name, parameters));
        il.Emit(OpCodes.Call, method);
    }

    private MethodInfo FindInLibrary(string name, Type[] parameters)
    {
        foreach (var method in library.GetMethods(BindingFlags.Public | BindingFlags.Static))
        {
            if (method.Name != name)
                continue;

            var forDoubles = method.IsGenericMethod ? method.MakeGenericMethod(typeof(double)) : method;
            var taken = forDoubles.GetParameters().Select(parameter => parameter.ParameterType);
            if (taken.SequenceEqual(parameters))
                return forDoubles;
        }

        throw new MissingMethodException(library.Name, name);
    }
}
