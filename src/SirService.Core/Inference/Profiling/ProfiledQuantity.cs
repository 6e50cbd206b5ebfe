using SirService.Core.Inference.Predicting;

namespace SirService.Core.Inference.Profiling;

/// <summary>A function of the unknowns that gets an interval, on a logarithmic scale like that of the search.</summary>
/// <param name="map">That of the calling thread.</param>
/// <param name="point">Where to take it.</param>
internal delegate double ProfiledQuantity(Parameterization map, double[] point);
