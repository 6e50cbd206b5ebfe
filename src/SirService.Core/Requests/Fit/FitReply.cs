namespace SirService.Core;

/// <summary>A fitted model.</summary>
public sealed record FitReply
{
    /// <summary>What is legal but probably not meant, and what the estimates cannot be trusted for.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    /// <summary>Whether the search settled.</summary>
    public required bool Converged { get; init; }

    /// <summary>
    /// Each estimated parameter or initial compartment, in its own unit. With change points, those of the first phase.
    /// </summary>
    public required Dictionary<string, EstimateReply> Estimates { get; init; }

    /// <summary>
    /// Infections per case with everyone susceptible, in the first phase; null where the model has none.
    /// </summary>
    public required EstimateReply? R0 { get; init; }

    /// <summary>The stretches between change points; empty for a model without <c>transmissionRate</c>.</summary>
    public required IReadOnlyList<PhaseReply> Phases { get; init; }

    /// <summary>How well it fits.</summary>
    public required GoodnessReply Goodness { get; init; }

    /// <summary>The model beside each observation, on through the horizon.</summary>
    public required IReadOnlyList<FittedReply> Fitted { get; init; }

    /// <summary>
    /// The request at the fitted values, ready to post to /simulate or /compare. It counts all infections, reported or
    /// not.
    /// </summary>
    public required SimulateRequest Simulation { get; init; }
}

/// <summary>A value with its 95% profile-likelihood interval.</summary>
public sealed record EstimateReply
{
    /// <summary>The best value, in its own unit.</summary>
    public required double Value { get; init; }

    /// <summary>The lower end, in the same unit; null where neither the data nor a bound sets one.</summary>
    public required double? Lower { get; init; }

    /// <summary>The upper end, in the same unit; null where neither the data nor a bound sets one.</summary>
    public required double? Upper { get; init; }
}

/// <summary>A stretch with one transmission rate, before any intervention of the request's own.</summary>
public sealed record PhaseReply
{
    /// <summary>The time at which it starts.</summary>
    public required double Start { get; init; }

    /// <summary>The time at which the next starts, or the end of the run.</summary>
    public required double End { get; init; }

    /// <summary>Its first day; null without dates.</summary>
    public required DateOnly? StartDate { get; init; }

    /// <summary>Per unit of time; null where it differs by group.</summary>
    public required double? TransmissionRate { get; init; }

    /// <summary>Infections per case at this rate, with everyone susceptible.</summary>
    public required double? R0 { get; init; }

    /// <summary>The lower end of the 95% interval of <c>r0</c>, with the change points taken as known.</summary>
    public required double? R0Lower { get; init; }

    /// <summary>Its upper end.</summary>
    public required double? R0Upper { get; init; }
}

/// <summary>How well a fit explains its data.</summary>
/// <param name="Likelihood">The likelihood used.</param>
/// <param name="SumOfSquares">Of the residuals, in people squared.</param>
/// <param name="LogLikelihood">
/// At the best values; under least squares, that of normal errors with one variance.
/// </param>
/// <param name="Aic">
/// Akaike's criterion, counting noise parameters and found change points. Lower is better, on the same data and
/// likelihood.
/// </param>
/// <param name="Values">The number of values fitted.</param>
public sealed record GoodnessReply(
    LikelihoodKind Likelihood,
    double SumOfSquares,
    double LogLikelihood,
    double Aic,
    int Values
);

/// <summary>The model's side of one observation.</summary>
public sealed record FittedReply
{
    /// <summary>What was observed.</summary>
    public required string Target { get; init; }

    /// <summary>Each entry's time in the simulation; for a count, the end of its interval.</summary>
    public required double[] Times { get; init; }

    /// <summary>Each entry's date; null for an observation with times.</summary>
    public required DateOnly[]? Dates { get; init; }

    /// <summary>The values as given, in people; null where missing and through the horizon.</summary>
    public required double?[] Observed { get; init; }

    /// <summary>What the fitted model expects to be reported, in people.</summary>
    public required double[] Values { get; init; }

    /// <summary>
    /// For each quantile, what might be reported, in people: the estimates' uncertainty and the noise together.
    /// </summary>
    public required Dictionary<string, Column> Quantiles { get; init; }
}
