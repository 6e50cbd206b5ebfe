namespace SirService.Core.Inference.Profiling;

/// <summary>One side of an estimate. Its number is the sign of a move to that side.</summary>
internal enum Side
{
    Lower = -1,
    Upper = 1,
}
