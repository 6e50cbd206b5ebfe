using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>A movement of people, at a rate in people per unit of time.</summary>
internal sealed record Flow(string Name, Expr Rate)
{
    // TRANSITIONAL
    [Obsolete("Use new Flow(name, rate) { Source, Target, IsInfection }.", DiagnosticId = "SIR001")]
    public Flow(string name, int from, int to, Expr rate, bool isInfection)
        : this(name, rate)
    {
        Source = from < 0 ? null : from;
        Target = to < 0 ? null : to;
        IsInfection = isInfection;
    }

    /// <summary>The compartment that they leave; null where they come from outside the model.</summary>
    public int? Source { get; init; }

    /// <summary>The compartment that they enter; null where they leave the model.</summary>
    public int? Target { get; init; }

    public bool IsInfection { get; init; }

    // TRANSITIONAL
    [Obsolete("Use Source.", DiagnosticId = "SIR001")]
    public int From => Source ?? -1;

    // TRANSITIONAL
    [Obsolete("Use Target.", DiagnosticId = "SIR001")]
    public int To => Target ?? -1;

    public void AddTo(FingerprintBuilder key)
    {
        const int Outside = -1;
        key.Add(Name).Add(Source ?? Outside).Add(Target ?? Outside);
    }
}
