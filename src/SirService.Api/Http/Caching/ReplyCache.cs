using System.Collections.Concurrent;
using SirService.Api.Http.Formats;
using SirService.Api.Http.Load;
using SirService.Api.Http.Replies;
using SirService.Core;
using SirService.Tables.Writing;

namespace SirService.Api.Http.Caching;

/// <summary>Replies as bytes under the key of what was asked. Equal requests that arrive together are computed once.</summary>
internal sealed class ReplyCache(CacheSettings settings, WorkQueue queue, SharedCache? shared = null)
{
    private const int SpellingsKept = 16_384,
        EntryOverhead = 256;

    // Another build may give other numbers, and an ETag outlives the process.
    private static readonly Fingerprint Build = new[] { typeof(Limits), typeof(Table), typeof(ReplyCache) }
        .Aggregate(new FingerprintBuilder(), (key, type) => key.Write(type.Module.ModuleVersionId))
        .Build();

    private readonly BoundedCache<Fingerprint, StoredReply> replies = new(settings.Megabytes * 1024L * 1024, reply =>
        reply.LetGo()
    );
    private readonly BoundedCache<Fingerprint, Fingerprint> keysBySpelling = new(SpellingsKept);
    private readonly ConcurrentDictionary<Fingerprint, Task<StoredReply?>> underWay = new();

    public long Bytes => replies.Weight;

    public static FingerprintBuilder KeyFor(string route) => new FingerprintBuilder().Add(Build).Add(route);

    /// <summary>The reply to a request that was seen before byte for byte.</summary>
    public CachedReply? FindRepeat(HttpContext context, byte[] body)
    {
        var request = context.Request;
        var spelling = new FingerprintBuilder()
            .Add(request.Path.Value)
            .Add(request.QueryString.Value)
            .Add(request.ContentType)
            .Write(Presentation.Accepted(request))
            .Add(body)
            .Build();
        if (keysBySpelling.TryGet(spelling, out var key) && replies.TryGet(key, out var reply) && reply.TryHold())
            return new(reply, isHit: true);
        context.Features.Set(new Spelling(spelling));
        return null;
    }

    public ValueTask<CachedReply> ServeAsync(HttpContext context, Computation computation) =>
        GetAsync(
            Remember(context, computation.Key),
            () =>
                computation.Workload == Workload.Heavy
                    ? queue.RunHeavyAsync(budget => computation.Run(queue.Workers, budget), context.RequestAborted)
                    : queue.RunLightAsync(budget => computation.Run(Workers.One, budget), context.RequestAborted),
            context.RequestAborted
        );

    public async ValueTask<CachedReply> GetAsync(
        Fingerprint key,
        Func<ValueTask<StoredReply>> compute,
        CancellationToken aborted
    )
    {
        while (true)
        {
            if (replies.TryGet(key, out var known) && known.TryHold())
                return new(known, isHit: true);

            var mine = new TaskCompletionSource<StoredReply?>(TaskCreationOptions.RunContinuationsAsynchronously);
            var running = underWay.GetOrAdd(key, mine.Task);
            if (running == mine.Task)
                return await LeadAsync(key, compute, mine);

            // Null means that the caller who was computing it hung up, and one of those waiting takes over.
            if (await running.WaitAsync(aborted) is { } awaited && awaited.TryHold())
                return new(awaited, isHit: true);
        }
    }

    private Fingerprint Remember(HttpContext context, FingerprintBuilder meaning)
    {
        var key = meaning.Build();
        if (context.Features.Get<Spelling>() is { } spelling)
            keysBySpelling.Add(spelling.Value, key);
        return key;
    }

    private async ValueTask<CachedReply> LeadAsync(
        Fingerprint key,
        Func<ValueTask<StoredReply>> compute,
        TaskCompletionSource<StoredReply?> waiting
    )
    {
        StoredReply? reply = null;
        try
        {
            if (replies.TryGet(key, out reply) && reply.TryHold())
                return new(reply, isHit: true);
            reply = null;
            var found = shared is null ? null : await shared.FindAsync(key);
            reply = found ?? await compute();
            if (found is null)
                shared?.Keep(key, reply);

            // Weak, because the same reply may be sent compressed or not.
            reply.ETag = $"W/\"{key}\"";
            reply.TryHold();

            // One that the cache does not take is left to the collector, so that those who wait for it can still hold it.
            replies.Add(key, reply, reply.Weight + EntryOverhead);
            return new(reply, isHit: found is not null);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            waiting.SetException(failure);
            _ = waiting.Task.Exception;
            throw;
        }
        finally
        {
            underWay.TryRemove(key, out _);
            waiting.TrySetResult(reply);
        }
    }

    private sealed record Spelling(Fingerprint Value);
}
