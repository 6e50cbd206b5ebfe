namespace SirService.Core;

/// <summary>What becomes of a small disturbance of a state of rest.</summary>
public enum Stability
{
    /// <summary>It fades.</summary>
    Stable,

    /// <summary>It can grow.</summary>
    Unstable,

    /// <summary>To first order it does neither.</summary>
    Neutral,
}
