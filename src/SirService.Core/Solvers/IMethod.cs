namespace SirService.Core.Solvers;

/// <summary>A one-step method: a step, an estimate of its error and an interpolant. It knows nothing of step sizes.</summary>
internal interface IMethod
{
    /// <summary>The local error of the last step, element by element; zeros for a method without an estimate.</summary>
    double[] Error { get; }

    /// <summary>The rate of the fastest mode, as far as the last step shows it.</summary>
    double FastestRate(Tolerance tolerance, ReadOnlySpan<double> state);

    /// <summary>Forgets what it kept from earlier steps, because the state or the rates changed.</summary>
    void Reset();

    /// <summary>Tries a step; false where it could not be taken at all.</summary>
    bool Step(double time, double width, double[] state, double[] next);

    /// <summary>Accepts the last step and writes its interpolant.</summary>
    void Accept(double width, double[] state, double[] next, Interpolant interpolant);
}
