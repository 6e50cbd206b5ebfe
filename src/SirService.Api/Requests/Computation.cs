using SirService.Api.Caching;
using SirService.Core;

namespace SirService.Api.Requests;

/// <summary>A request that passed every check, ready to be run for a waiting caller or in a job.</summary>
/// <param name="Key">All that its reply depends on.</param>
/// <param name="IsHeavy">Whether it is known to need the queue.</param>
/// <param name="Run">Computes the reply.</param>
internal sealed record Computation(FingerprintBuilder Key, bool IsHeavy, Func<Workers, Budget, StoredReply> Run)
{
    public static Computation Light(FingerprintBuilder key, Func<Budget, StoredReply> run) =>
        new(key, false, (_, budget) => run(budget));

    public static Computation Heavy(FingerprintBuilder key, Func<Workers, Budget, StoredReply> run) =>
        new(key, true, run);
}
