using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>Chooses each step so that its error estimate, of order 5 in the step, stays within the tolerance.</summary>
internal sealed class AdaptiveStepper<T>(
    IOdeSystem system,
    Method first,
    Tolerance tolerance,
    StiffnessMonitor<T>? monitor
) : Stepper(system.Length)
    where T : struct, IPack<T>
{
    private const double Safety = 0.91,
        MostGrowth = 10,
        MostShrinkage = 0.2;

    // The estimate dips where its leading term changes sign, though the interpolant's error does not. Growing slowly rides that out.
    private const double Creep = 1.015;
    private const long BitsOfOne = 0x3FF0000000000000;

    private Method method = first;
    private NewbornAllowance? newborn;
    private double width;
    private bool restarted;

    public override bool WentImplicit => monitor?.WentImplicit == true;

    public override void Restart(double time)
    {
        base.Restart(time);
        method.Reset();
        restarted = true;
    }

    public override StepOutcome Step(double limit)
    {
        if (restarted)
            width = OpeningWidth(limit);
        restarted = false;
        for (double growth = MostGrowth; ; growth = 1)
        {
            double end = Time + (1.01 * width) >= limit ? limit : Time + width,
                tried = end - Time;
            if (!(tried > 0))
                return StepOutcome.TooSmall;

            double error = method.Step(Time, tried, State, Attempt)
                ? tolerance.Norm<T>(method.Error, State, Attempt)
                : double.PositiveInfinity;

            // A good step is kept as it is, so the processor can start on the next one before it knows this one's error.
            double proposed = tried;
            if (error is not (> 0.42 and < 0.85))
                proposed = Propose(tried, error, error > 0.02 ? Math.Min(growth, Creep) : growth);
            if (error is > 1 and < double.PositiveInfinity)
                (error, proposed) = AllowForNewborn(tried, error, proposed);
            if (error <= 1)
            {
                // A step that was cut short by the limit says little about the next.
                width = end == limit ? Math.Max(proposed, width) : proposed;
                var following = monitor?.Choose(method, Steps, tried, end, Attempt);
                Accept(method, end);
                if (following is not null)
                    method = following;
                return StepOutcome.Taken;
            }

            width = Math.Min(proposed, Safety * Math.Min(tried, width));
            if (width < 1e-280)
                return StepOutcome.TooSmall;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double Propose(double tried, double error, double mostGrowth) =>
        tried * double.MaxNative(MostShrinkage, double.MinNative(mostGrowth, Safety * InverseFifthRoot(error)));

    private (double Error, double Proposed) AllowForNewborn(double tried, double error, double proposed)
    {
        double lenient = tolerance.Norm<T>(method.Error, State, Attempt, isWaived: true);
        if (lenient > error / 10)
            return (error, proposed);

        double safe = (newborn ??= new(system, tolerance)).SafeWidth(Time + tried, State);
        return (
            tried <= 1.1 * safe ? lenient : error,
            Math.Max(proposed, Math.Min(safe, Propose(tried, lenient, MostGrowth)))
        );
    }

    // Within 6%, which the safety factor absorbs, at a tenth of the cost of Math.Pow: a double's bits are nearly its logarithm.
    private static double InverseFifthRoot(double value) =>
        BitConverter.Int64BitsToDouble(BitsOfOne - ((BitConverter.DoubleToInt64Bits(value) - BitsOfOne) / 5));

    // Short enough that no large element changes by more than a few percent, whatever the rates have just become.
    private double OpeningWidth(double limit)
    {
        system.Evaluate(Time, State, Attempt);
        double opening = width > 0 ? Math.Max(width, 1e-3 * (limit - Time)) : limit - Time;
        for (int i = 0; i < tolerance.CoupledLength; i++)
        {
            if (tolerance.Resolves(i, State[i]) && Math.Abs(Attempt[i]) * opening > 0.05 * Math.Abs(State[i]))
                opening = 0.05 * Math.Abs(State[i] / Attempt[i]);
        }

        return Math.Max(opening, Math.Max(1e-12 * Math.Abs(Time), 1e-15 * (limit - Time)));
    }
}
