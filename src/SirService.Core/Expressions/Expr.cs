namespace SirService.Core.Expressions;

internal enum Op
{
    Constant,
    Time,

    /// <summary>The width of a solver's step, in a kernel that takes a whole one.</summary>
    Width,

    /// <summary>A compartment, by index.</summary>
    State,

    /// <summary>A parameter, by index.</summary>
    Parameter,

    /// <summary>A value that changes with the state but is handed to a kernel beside the parameters.</summary>
    Input,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>a * b + c, for solvers only; it has no derivative.</summary>
    MultiplyAdd,

    /// <summary>A quotient that is 0 where the divisor is 0.</summary>
    Share,
    Power,
    Negate,
    Exp,
    Log,
    Sqrt,
    Sin,
    Cos,
    Abs,
    Min,
    Max,
    Greater,
    GreaterOrEqual,
    Equal,
    And,
    Or,
    If,

    /// <summary><c>contact(x)</c>; its operand is the share x / N. Replaced before compiling.</summary>
    Contact,
}

[Flags]
internal enum Uses
{
    None = 0,
    Time = 1,
    State = 2,
    Parameter = 4,
    Contact = 8,
}

/// <summary>
/// An immutable node of an expression graph, compared by reference. Conditions are numbers: 1 holds and 0 does not.
/// </summary>
internal sealed class Expr(Op op, double value, Expr? a, Expr? b, Expr? c)
{
    public static Expr Zero { get; } = new(Op.Constant, 0, null, null, null);

    public static Expr One { get; } = new(Op.Constant, 1, null, null, null);

    public Op Op => op;

    public double Value => value;

    public int Index => (int)value;

    public Expr? A => a;

    public Expr? B => b;

    public Expr? C => c;

    public Uses Uses { get; } =
        (a?.Uses ?? 0)
        | (b?.Uses ?? 0)
        | (c?.Uses ?? 0)
        | op switch
        {
            Op.Time => Uses.Time,
            Op.State or Op.Input => Uses.State,
            Op.Parameter => Uses.Parameter,
            Op.Contact => Uses.Contact | Uses.State,
            _ => Uses.None,
        };

    public bool IsConstant => op == Op.Constant;

    public bool IsZero => this == Zero;

    public bool IsInequality => op is Op.Greater or Op.GreaterOrEqual;

    public bool UsesState => (Uses & Uses.State) != 0;

    public bool UsesTime => (Uses & Uses.Time) != 0;

    /// <summary>Whether an inequality holds, given its left side minus its right side.</summary>
    public bool HoldsAt(double margin) => op == Op.Greater ? margin > 0 : margin >= 0;
}
