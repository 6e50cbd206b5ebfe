namespace SirService.Core;

/// <summary>Whether anyone is infected at a state of rest.</summary>
public enum EquilibriumKind
{
    /// <summary>Nobody is.</summary>
    DiseaseFree,

    /// <summary>Some are.</summary>
    Endemic,

    /// <summary>The model has no infected compartments.</summary>
    Other,
}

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

/// <summary>The shape of the paths near a state of rest.</summary>
public enum EquilibriumType
{
    /// <summary>They come or go without circling.</summary>
    Node,

    /// <summary>They spiral in or out.</summary>
    Focus,

    /// <summary>They come along some directions and go along others.</summary>
    Saddle,

    /// <summary>They circle.</summary>
    Center,

    /// <summary>An eigenvalue is zero, or there is none, so the eigenvalues do not tell.</summary>
    Degenerate,
}
