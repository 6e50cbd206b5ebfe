using SirService.Api.Http.Replies;
using SirService.Core;

namespace SirService.Api.Http.Caching;

/// <summary>How long a computation is expected to take.</summary>
internal enum Workload
{
    /// <summary>It runs as soon as a core is free, and moves to the queue if it turns out long.</summary>
    Light,

    /// <summary>It waits its turn in the queue, and then has every core.</summary>
    Heavy,
}

/// <summary>A reply that is yet to be computed, for a waiting caller or in a job.</summary>
/// <param name="Key">Stands for all that the reply depends on.</param>
/// <param name="Workload">Whether it needs the queue.</param>
/// <param name="Run">Computes and writes the reply.</param>
internal sealed record Computation(FingerprintBuilder Key, Workload Workload, Func<Workers, Budget, StoredReply> Run)
{
    /// <summary>The milliseconds that light work will take, or infinity. A cached reply never asks.</summary>
    public Func<double> Estimate { get; init; } = () => double.PositiveInfinity;
}
