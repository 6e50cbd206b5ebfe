namespace SirService.Core.Inference;

internal enum UnknownKind
{
    Parameter,

    /// <summary>The people in a compartment at the start, over all groups.</summary>
    Initial,

    ReportingRate,

    /// <summary>The transmission rate after a change point, over that before the first.</summary>
    PhaseFactor,
}
