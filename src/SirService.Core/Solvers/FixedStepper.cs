namespace SirService.Core.Solvers;

/// <summary>
/// Steps along a fixed grid. A limit between two of its points splits that step, and the grid stays where it was.
/// </summary>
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
        double pointsPassed = Math.Floor(((Time - origin) / width) + Slack);
        double nextPoint = origin + ((pointsPassed + 1) * width);
        bool reachesLimit = nextPoint > limit - (Slack * width);
        double end = reachesLimit ? limit : nextPoint;
        if (end <= Time)
            return StepOutcome.TooSmall;

        if (!method.Step(Time, end - Time, State, Attempt))
            return StepOutcome.NoConvergence;

        Accept(method, end);
        return StepOutcome.Taken;
    }
}
