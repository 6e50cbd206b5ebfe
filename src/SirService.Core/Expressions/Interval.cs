namespace SirService.Core.Expressions;

/// <summary>
/// A range that holds every value an expression takes while its operands stay in theirs. Rounding is monotonic, so
/// it also holds the values as computed.
/// </summary>
internal readonly record struct Interval(double Low, double High)
{
    private static readonly Interval Everything = new(double.NegativeInfinity, double.PositiveInfinity);
    private static readonly Interval False = Point(0);
    private static readonly Interval True = Point(1);
    private static readonly Interval TrueOrFalse = new(0, 1);

    public double Width => High - Low;

    /// <summary>Whether it is one value, which may be NaN.</summary>
    public bool IsPoint => Low.Equals(High);

    private bool HoldsZero => Low <= 0 && High >= 0;

    public static Interval Point(double value) => new(value, value);

    /// <summary>The range of an operation. Pass <c>default</c> for the operands that it does not have.</summary>
    public static Interval Apply(Op op, Interval a, Interval b, Interval c)
    {
        if (a.IsPoint && b.IsPoint && c.IsPoint)
            return Point(Arithmetic.Apply(op, a.Low, b.Low, c.Low));

        return op switch
        {
            Op.Divide or Op.Share when b.HoldsZero => Everything,
            Op.Abs when a.HoldsZero => new(0, Math.Max(-a.Low, a.High)),
            Op.Log or Op.Sqrt when a.Low < 0 && a.High >= 0 => Corners(op, a with { Low = 0 }, b),
            Op.Power => Power(a, exponent: b),
            Op.Sin => Wave(op, a, crest: Math.PI / 2),
            Op.Cos => Wave(op, a, crest: 0),
            Op.Equal => AreApart(a, b) ? False : TrueOrFalse,
            Op.And or Op.Or => Corners(op, a.Truth(), b.Truth()),
            Op.If => Branch(a.Truth(), whereTrue: b, whereFalse: c),
            _ => Corners(op, a, b),
        };
    }

    /// <summary>The range of a product of a value with itself, which never dips below zero.</summary>
    public Interval Squared()
    {
        var size = Apply(Op.Abs, this, default, default);
        return Apply(Op.Multiply, size, size, default);
    }

    // An operation that is monotonic in each operand has its extremes where the operands have theirs.
    private static Interval Corners(Op op, Interval a, Interval b)
    {
        double At(double x, double y) => Arithmetic.Apply(op, x, y, 0);

        var range = Point(At(a.Low, b.Low)).Including(At(a.High, b.High));
        if (!a.IsPoint && !b.IsPoint)
            range = range.Including(At(a.Low, b.High)).Including(At(a.High, b.Low));

        // A corner that is not a number leaves the rest unknown. Only a wholly negative operand, such as a
        // logarithm's, is taken to give NaN throughout.
        bool isUnknown = double.IsNaN(range.Low) && a.High >= 0;
        return isUnknown ? Everything : range;
    }

    private static Interval Power(Interval a, Interval exponent)
    {
        bool isWholeExponent = exponent.IsPoint && double.IsInteger(exponent.Low);
        if (a.Low < 0 && !isWholeExponent)
            return Everything;
        if (a.HoldsZero && exponent.Low < 0)
            return Everything;

        var corners = Corners(Op.Power, a, exponent);
        return a.HoldsZero ? corners.Including(0) : corners;
    }

    private static Interval Wave(Op op, Interval angle, double crest)
    {
        bool isUnderOneTurn = angle.Width < Math.Tau;
        if (!isUnderOneTurn)
            return new(-1, 1);

        var ends = Corners(op, angle, default);
        double low = angle.PassesPhase(crest + Math.PI) ? -1 : ends.Low;
        double high = angle.PassesPhase(crest) ? 1 : ends.High;
        return new(low, high);
    }

    private static bool AreApart(Interval a, Interval b) => a.High < b.Low || b.High < a.Low;

    private static Interval Branch(Interval truth, Interval whereTrue, Interval whereFalse)
    {
        if (truth == True)
            return whereTrue;
        if (truth == False)
            return whereFalse;
        return whereTrue.Including(whereFalse.Low).Including(whereFalse.High);
    }

    // Whether it holds this angle, give or take whole turns.
    private bool PassesPhase(double phase)
    {
        double firstTurn = Math.Ceiling((Low - phase) / Math.Tau);
        double lastTurn = Math.Floor((High - phase) / Math.Tau);
        return lastTurn >= firstTurn;
    }

    private Interval Including(double value) => new(Math.Min(Low, value), Math.Max(High, value));

    // As a condition, in which any number but 0 is true.
    private Interval Truth()
    {
        if (!HoldsZero)
            return True;
        return IsPoint ? False : TrueOrFalse;
    }
}
