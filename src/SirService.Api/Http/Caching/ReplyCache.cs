using System.Collections.Concurrent;
using SirService.Api.Http.Formats;
using SirService.Api.Http.Load;
using SirService.Api.Http.Replies;
using SirService.Core;

namespace SirService.Api.Http.Caching;

/// <summary>
/// Replies as bytes under the key of what was asked. Equal requests that arrive together are computed once: the
/// first leads, and the others wait for its reply.
/// </summary>
/// <remarks>
/// A key stands for what a request means, and a spelling for its exact bytes, so a known spelling is answered without
/// being parsed. A reply's buffer is pooled and counts its holders: the cache is one, and so is each
/// <see cref="CachedReply"/> until it is sent. Holding fails once the last of them has let go.
/// </remarks>
internal sealed class ReplyCache(CacheSettings settings, WorkQueue queue, SharedCache? shared = null)
{
    // One for every 4 kB of the default cache size. A request whose spelling is forgotten is only parsed again.
    private const int SpellingsKept = 16_384;

    // About what the cache's own bookkeeping takes, so that tiny replies cannot fill the memory.
    private const int EntryOverhead = 256;

    private readonly BoundedCache<Form, StoredReply> replies = new(
        capacity: settings.Megabytes * 1024L * 1024,
        evicted: reply => reply.LetGo()
    );
    private readonly BoundedCache<Fingerprint, Fingerprint> keysBySpelling = new(SpellingsKept);
    private readonly ConcurrentDictionary<Fingerprint, Task<StoredReply?>> underWay = new();

    public long Bytes => replies.Weight;

    public static FingerprintBuilder KeyFor(string route) => new FingerprintBuilder().Add(BuildMark.Value).Add(route);

    /// <summary>The reply to a request that was seen before byte for byte.</summary>
    public CachedReply? FindRepeat(HttpContext context, byte[] body)
    {
        var spelling = SpellingOf(context.Request, body);
        if (keysBySpelling.TryGet(spelling, out var key) && TryHold(key) is { } reply)
            return CachedReply.Hit(InCallersEncoding(context, key, reply));

        // ServeAsync will learn what this spelling means.
        context.Features.Set(new Spelling(spelling));
        return null;
    }

    public async ValueTask<CachedReply> ServeAsync(HttpContext context, Computation computation)
    {
        var key = computation.Key.Build();
        if (context.Features.Get<Spelling>() is { } spelling)
            keysBySpelling.Add(spelling.Value, key);

        var aborted = context.RequestAborted;
        var answer = await GetAsync(key, () => ComputeAsync(computation, aborted), aborted);

        // Most replies are asked for only once, so a compressed form is kept from the first hit on.
        return answer.IsHit ? CachedReply.Hit(InCallersEncoding(context, key, answer.Reply)) : answer;
    }

    public async ValueTask<CachedReply> GetAsync(
        Fingerprint key,
        Func<ValueTask<StoredReply>> compute,
        CancellationToken aborted
    )
    {
        while (true)
        {
            if (TryHold(key) is { } known)
                return CachedReply.Hit(known);

            var mine = new TaskCompletionSource<StoredReply?>(TaskCreationOptions.RunContinuationsAsynchronously);
            var running = underWay.GetOrAdd(key, mine.Task);
            if (running == mine.Task)
                return await LeadAsync(key, compute, mine);

            // Null means that the caller who was computing it hung up, and one of those waiting takes over.
            if (await running.WaitAsync(aborted) is { } awaited && awaited.TryHold())
                return CachedReply.Hit(awaited);
        }
    }

    private static Fingerprint SpellingOf(HttpRequest request, byte[] body) =>
        new FingerprintBuilder()
            .Add(request.Path.Value)
            .Add(request.QueryString.Value)
            .Add(request.ContentType)
            .Write(MediaTypes.Accepted(request))
            .Add(Language.Current.Tag)
            .Add(body)
            .Build();

    private StoredReply? TryHold(Fingerprint key, string? encoding = null) =>
        replies.TryGet(new(key, encoding), out var reply) && reply.TryHold() ? reply : null;

    // Trades the hold on a plain reply for one on its compressed form, where the caller takes one.
    private StoredReply InCallersEncoding(HttpContext context, Fingerprint key, StoredReply plain)
    {
        // Where both forms might not fit, each would push the other out.
        bool isTooLarge = plain.Weight > settings.Megabytes * 1024L * 1024 / 2;
        if (isTooLarge || ReplyCompression.Choose(context, plain) is not { } compressor)
            return plain;

        var compressed = TryHold(key, compressor.EncodingName);
        compressed ??= Keep(key, ReplyCompression.Compress(plain, compressor));
        plain.LetGo();
        return compressed;
    }

    private ValueTask<StoredReply> ComputeAsync(Computation computation, CancellationToken aborted) =>
        computation.Workload == Workload.Heavy
            ? queue.RunHeavyAsync(budget => computation.Run(queue.Workers, budget), aborted)
            : queue.RunLightAsync(budget => computation.Run(Workers.One, budget), computation.Estimate(), aborted);

    // Finds or computes the reply, and passes it or its failure on to those who wait.
    private async ValueTask<CachedReply> LeadAsync(
        Fingerprint key,
        Func<ValueTask<StoredReply>> compute,
        TaskCompletionSource<StoredReply?> waiting
    )
    {
        CachedReply? answer = null;
        try
        {
            // Another leader may have finished between the first look and taking the lead.
            answer = TryHold(key) is { } known ? CachedReply.Hit(known) : await FetchOrComputeAsync(key, compute);
            return answer;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            waiting.SetException(failure);

            // Reading it marks it as observed, in case nobody waits.
            _ = waiting.Task.Exception;
            throw;
        }
        finally
        {
            underWay.TryRemove(key, out _);

            // Null after a cancellation. After a failure this does nothing, since the exception is already set.
            waiting.TrySetResult(answer?.Reply);
        }
    }

    private async ValueTask<CachedReply> FetchOrComputeAsync(Fingerprint key, Func<ValueTask<StoredReply>> compute)
    {
        if (shared is not null && await shared.FindAsync(key) is { } found)
            return CachedReply.Hit(Keep(key, found));

        var computed = await compute();
        shared?.Keep(key, computed);
        return CachedReply.Miss(Keep(key, computed));
    }

    // Returns the reply, held once for the cache and once for its sender.
    private StoredReply Keep(Fingerprint key, StoredReply reply)
    {
        // Weak, because the same reply may be sent compressed or not.
        reply.ETag = $"W/\"{key}\"";

        // A new reply comes held once, so this second hold cannot fail.
        reply.TryHold();

        // One that the cache does not take is left to the collector, so that those who wait for it can still hold it.
        replies.Add(new(key, reply.ContentEncoding), reply, reply.Weight + EntryOverhead);
        return reply;
    }

    /// <summary>Each encoding of a reply is an entry with its own weight. Null stands for the plain one.</summary>
    private readonly record struct Form(Fingerprint Key, string? Encoding);

    private sealed record Spelling(Fingerprint Value);
}
