namespace SirService.Core;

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
