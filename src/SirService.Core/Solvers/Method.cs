namespace SirService.Core.Solvers;

/// <summary>
/// A one-step method: a step, an estimate of its error and an interpolant. It knows nothing of step sizes.
/// </summary>
internal abstract class Method(int length)
{
    /// <summary>
    /// The local error of the last step, element by element; zeros for a method without an estimate.
    /// </summary>
    public double[] Error { get; } = new double[length];

    /// <summary>The last step's width times the rate of the fastest mode, as far as that step shows it.</summary>
    public virtual double Stiffness(double width, Tolerance tolerance, ReadOnlySpan<double> state) => 0;

    /// <summary>Forgets what it kept from earlier steps, because the state or the rates changed.</summary>
    public virtual void Reset() { }

    /// <summary>Tries a step; false where it could not be taken at all.</summary>
    public abstract bool Step(double time, double width, double[] state, double[] next);

    /// <summary>
    /// Accepts the last step: writes its interpolant, and moves <paramref name="state"/> on to
    /// <paramref name="next"/>.
    /// </summary>
    public abstract void Accept(double width, double[] state, double[] next, Interpolant interpolant);
}
