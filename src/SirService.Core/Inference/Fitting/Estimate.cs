using SirService.Core.Inference.Profiling;

namespace SirService.Core.Inference.Fitting;

/// <summary>A value and its 95% interval. An end is null where the data set no limit.</summary>
internal sealed record Estimate(double Value, double? Lower, double? Upper)
{
    /// <summary>An open end stands at the unknown's bound, where it has one.</summary>
    public static Estimate OfUnknown(Unknown unknown, double coordinate, ProfileInterval interval)
    {
        double? Limit(IntervalEnd end, double bound)
        {
            if (!end.IsOpen)
                return unknown.ToValue(end.At);

            return double.IsFinite(bound) ? bound : null;
        }

        double? lower = Limit(interval.Lower, unknown.Min);
        double? upper = Limit(interval.Upper, unknown.Max);
        return new Estimate(unknown.ToValue(coordinate), lower, upper);
    }

    /// <summary>An open end close by was stopped by a bound on the unknowns, which then limits R0 as well.</summary>
    public static Estimate OfR0(double r0, ProfileInterval ofLogarithm)
    {
        var (lower, upper) = ofLogarithm;
        bool hasNoFloor = lower.IsOpen && Math.Log(r0) - lower.At > ProfileInterval.TooWide;
        bool hasNoCeiling = upper.IsOpen && upper.At - Math.Log(r0) > ProfileInterval.TooWide;
        return new Estimate(r0, hasNoFloor ? 0 : Math.Exp(lower.At), hasNoCeiling ? null : Math.Exp(upper.At));
    }
}
