using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>A movement of people, at a rate in people per unit of time.</summary>
internal sealed record Flow(string Name, Expr Rate)
{
    /// <summary>The compartment that they leave; null where they come from outside the model.</summary>
    public int? Source { get; init; }

    /// <summary>The compartment that they enter; null where they leave the model.</summary>
    public int? Target { get; init; }

    public bool IsInfection { get; init; }

    public void AddTo(FingerprintBuilder key)
    {
        const int Outside = -1;
        key.Add(Name).Add(Source ?? Outside).Add(Target ?? Outside);
    }
}
