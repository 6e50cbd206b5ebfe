using SirService.Core.Numerics;

namespace SirService.Core.Solvers;

/// <summary>Chooses each step so that its error estimate, of order 5 in the step, stays within the tolerance.</summary>
internal sealed class AdaptiveStepper<T>(IOdeSystem system, IMethod first, Tolerance tolerance, StiffnessMonitor<T>? monitor) : Stepper(system.Length)
    where T : struct, IPack<T>
{
    private const double Safety = 0.9, MostGrowth = 10, MostShrinkage = 0.2;
    private const long BitsOfOne = 0x3FF0000000000000;

    private IMethod method = first;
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
        if (restarted) width = OpeningWidth(limit);
        restarted = false;
        for (double growth = MostGrowth; ; growth = 1)
        {
            double end = Time + (1.01 * width) >= limit ? limit : Time + width, tried = end - Time;
            if (!(tried > 0)) return StepOutcome.TooSmall;

            double error = method.Step(Time, tried, State, Attempt) ? tolerance.Norm<T>(method.Error, State, Attempt) : double.PositiveInfinity;
            double proposed = tried * double.MaxNative(MostShrinkage, double.MinNative(growth, Safety * InverseFifthRoot(error)));
            if (error <= 1)
            {
                // A step that was cut short by the limit says little about the next.
                width = end == limit ? Math.Max(proposed, width) : proposed;
                var following = monitor?.Choose(method, Steps, tried, end, Attempt) ?? method;
                Accept(method, end);
                method = following;
                return StepOutcome.Taken;
            }

            width = Math.Min(proposed, Safety * Math.Min(tried, width));
            if (width < 1e-280) return StepOutcome.TooSmall;
        }
    }

    // Within 6%, which the safety factor absorbs, at a tenth of the cost of Math.Pow: a double's bits are nearly its logarithm.
    private static double InverseFifthRoot(double value) => BitConverter.Int64BitsToDouble(BitsOfOne - ((BitConverter.DoubleToInt64Bits(value) - BitsOfOne) / 5));

    // Short enough that no element changes by more than a few percent, whatever the rates have just become.
    private double OpeningWidth(double limit)
    {
        system.Evaluate(Time, State, Attempt);
        double opening = width > 0 ? Math.Max(width, 1e-3 * (limit - Time)) : limit - Time;
        for (int i = 0; i < tolerance.CoupledLength; i++)
        {
            if (tolerance.Resolves(i, State[i]) && Math.Abs(Attempt[i]) * opening > 0.05 * Math.Abs(State[i])) opening = 0.05 * Math.Abs(State[i] / Attempt[i]);
        }

        return Math.Max(opening, Math.Max(1e-12 * Math.Abs(Time), 1e-15 * (limit - Time)));
    }
}
