namespace SirService.Core;

/// <summary>A request is well formed, but cannot be computed. The service answers this with status 422.</summary>
public sealed class NoResultException : ArithmeticException
{
    internal NoResultException(NotComputableException failed)
        : base(failed.Message)
    {
        Cause = failed.Failure;
        Time = failed.Time;
    }

    /// <summary>Why there is no result.</summary>
    public Failure Cause { get; }

    /// <summary>The model time at which the run failed, if it was a run that did.</summary>
    public double? Time { get; }
}
