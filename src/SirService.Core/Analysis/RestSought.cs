namespace SirService.Core.Analysis;

/// <summary>Which states of rest an iteration may end at.</summary>
internal enum RestSought
{
    Any,

    /// <summary>The disease-free root is divided out, so that it draws no iteration in.</summary>
    Endemic,
}
