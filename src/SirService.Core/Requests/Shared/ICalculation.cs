namespace SirService.Core.Requests.Shared;

/// <summary>A request that passed every check, in canonical form and ready to be computed.</summary>
internal interface ICalculation<out TReply>
{
    /// <summary>The significant digits with which its reply is to be written.</summary>
    int Precision => Digits.Default;

    /// <summary>About how long it will take on one core; infinity where that cannot be told.</summary>
    double EstimateMilliseconds() => double.PositiveInfinity;

    /// <summary>Adds all that the reply depends on, so that requests which mean the same get one key.</summary>
    void AddTo(FingerprintBuilder key);

    /// <summary>The reply's series are valid until the workspace is disposed.</summary>
    /// <exception cref="NotComputableException">There is no result.</exception>
    TReply Compute(Workspace workspace);
}
