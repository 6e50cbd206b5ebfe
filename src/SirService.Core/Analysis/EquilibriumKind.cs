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
