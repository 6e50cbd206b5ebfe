namespace SirService.Core.Solvers;

/// <summary>Steps along a fixed grid. A limit between two of its points splits that step, and the grid stays where it was.</summary>
internal sealed class FixedStepper(Method method, int length, double origin, double width) : Stepper(length)
{
    /// <summary>Times within this share of a step differ only by rounding.</summary>
    public const double Slack = 1e-7;

    public override void Restart(double time)
    {
        base.Restart(time);
        method.Reset();
    }

    public override StepOutcome Step(double limit)
    {
        double end = origin + ((Math.Floor(((Time - origin) / width) + Slack) + 1) * width);
        if (end > limit - (Slack * width))
            end = limit;
        if (end <= Time)
            return StepOutcome.TooSmall;
        return method.Step(Time, end - Time, State, Attempt) ? Accept(method, end) : StepOutcome.NoConvergence;
    }
}
