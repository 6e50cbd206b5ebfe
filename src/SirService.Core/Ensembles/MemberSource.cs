using SirService.Core.Problems;
using SirService.Core.Reproduction;

namespace SirService.Core.Ensembles;

/// <summary>Gives the values of a member, or null where no transmission rate meets its R0.</summary>
/// <param name="index">The member's place in its batch.</param>
/// <param name="solver">The calling thread's own.</param>
internal delegate Member? MemberSource(int index, Lazy<R0Solver> solver);
