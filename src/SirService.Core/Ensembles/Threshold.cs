using SirService.Core.Problems;

namespace SirService.Core.Ensembles;

/// <summary>A level that a series may exceed.</summary>
internal readonly record struct Threshold(SeriesKey Series, double Value);
