namespace SirService.Core.Expressions;

/// <summary>
/// A range that holds every value an expression takes while its operands stay in theirs. Rounding is monotonic, so
/// it also holds the values as computed.
/// </summary>
internal readonly record struct Interval(double Low, double High)
{
    private static readonly Interval Everything = new(double.NegativeInfinity, double.PositiveInfinity);

    public double Width => High - Low;

    public bool IsPoint => Low.Equals(High);

    private bool HoldsZero => Low <= 0 && High >= 0;

    public static Interval Point(double value) => new(value, value);

    public static Interval Apply(Op op, Interval a, Interval b, Interval c)
    {
        if (a.IsPoint && b.IsPoint && c.IsPoint)
            return Point(Arithmetic.Apply(op, a.Low, b.Low, c.Low));
        return op switch
        {
            Op.Divide or Op.Share when b.HoldsZero => Everything,
            Op.Abs when a.HoldsZero => new(0, Math.Max(-a.Low, a.High)),
            Op.Power when a.Low < 0 && !(b.IsPoint && double.IsInteger(b.Low)) => Everything,
            Op.Power when a.HoldsZero => b.Low < 0 ? Everything : Corners(op, a, b).With(0),
            Op.Log or Op.Sqrt when a.Low < 0 && a.High >= 0 => Corners(op, a with { Low = 0 }, b),
            Op.Sin => Wave(op, a, Math.PI / 2),
            Op.Cos => Wave(op, a, 0),
            Op.Equal => a.High < b.Low || b.High < a.Low ? Point(0) : new(0, 1),
            Op.And or Op.Or => Corners(op, a.Truth(), b.Truth()),
            Op.If => a.Truth() is { IsPoint: true } truth ? (truth.Low != 0 ? b : c) : b.With(c.Low).With(c.High),
            _ => Corners(op, a, b),
        };
    }

    /// <summary>The range of a product of a value with itself, which never dips below zero.</summary>
    public Interval Squared()
    {
        var size = Apply(Op.Abs, this, default, default);
        return Apply(Op.Multiply, size, size, default);
    }

    private static Interval Corners(Op op, Interval a, Interval b)
    {
        var range = Point(Arithmetic.Apply(op, a.Low, b.Low, 0)).With(Arithmetic.Apply(op, a.High, b.High, 0));
        if (!a.IsPoint && !b.IsPoint)
            range = range.With(Arithmetic.Apply(op, a.Low, b.High, 0)).With(Arithmetic.Apply(op, a.High, b.Low, 0));
        return double.IsNaN(range.Low) && a.High >= 0 ? Everything : range;
    }

    private static Interval Wave(Op op, Interval a, double crest)
    {
        bool Passes(double phase) =>
            Math.Floor((a.High - phase) / Math.Tau) >= Math.Ceiling((a.Low - phase) / Math.Tau);

        if (!(a.Width < Math.Tau))
            return new(-1, 1);
        var ends = Corners(op, a, default);
        return new(Passes(crest + Math.PI) ? -1 : ends.Low, Passes(crest) ? 1 : ends.High);
    }

    private Interval With(double value) => new(Math.Min(Low, value), Math.Max(High, value));

    private Interval Truth() =>
        !HoldsZero ? Point(1)
        : IsPoint ? Point(0)
        : new(0, 1);
}
