namespace SirService.Core.Solvers;

internal enum StepOutcome
{
    Taken,
    TooSmall,
    NoConvergence,
}

/// <summary>Advances a state one step at a time. After each step, <see cref="Interpolant"/> covers it.</summary>
internal abstract class Stepper(int length)
{
    public double Time { get; private set; }

    public double[] State { get; private set; } = new double[length];

    /// <summary>Where the last attempt ended; after a failure it shows what went wrong.</summary>
    public double[] Attempt { get; private set; } = new double[length];

    public Interpolant Interpolant { get; } = new(length);

    public long Steps { get; private set; }

    /// <summary>Whether stiffness made it leave the explicit method that it started with.</summary>
    public virtual bool WentImplicit => false;

    /// <summary>To be called at the start, and whenever the state or the rates jump.</summary>
    public virtual void Restart(double time) => Time = time;

    /// <summary>Takes one step that ends at or before <paramref name="limit"/>, and exactly on it when it gets there.</summary>
    public abstract StepOutcome Step(double limit);

    protected StepOutcome Accept(IMethod method, double end)
    {
        (Interpolant.Start, Interpolant.Width) = (Time, end - Time);
        method.Accept(end - Time, State, Attempt, Interpolant);
        (State, Attempt, Time) = (Attempt, State, end);
        Steps++;
        return StepOutcome.Taken;
    }
}
