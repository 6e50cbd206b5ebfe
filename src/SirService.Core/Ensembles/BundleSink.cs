using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Ensembles;

/// <summary>Takes a finished run of a bundle. Several threads call it at once.</summary>
/// <param name="first">The place in the batch of the member in the first lane.</param>
/// <param name="members">One for each lane that counts.</param>
/// <param name="run">Valid only during the call.</param>
/// <param name="solver">The calling thread's own.</param>
internal delegate void BundleSink(int first, ReadOnlySpan<Member> members, Trajectory run, Lazy<R0Solver> solver);
