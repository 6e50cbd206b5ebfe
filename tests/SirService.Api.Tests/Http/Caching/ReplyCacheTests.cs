using SirService.Api.Http.Caching;
using SirService.Api.Http.Replies;
using SirService.Core;

namespace SirService.Tests;

public class ReplyCacheTests
{
    // Fifty replies of this size overflow the cache several times.
    private const int LargeReplyBytes = 100_000;
    private const int LargeReplies = 50;

    private static readonly Fingerprint Key = Fingerprint.Of("key"u8);

    private readonly ReplyCache cache = new(new CacheSettings { Megabytes = 1 }, null);

    [Fact]
    public async Task Equal_requests_at_once_compute_once()
    {
        var computed = new TaskCompletionSource<StoredReply>();
        int computations = 0;
        Task<StoredReply> Compute()
        {
            computations++;
            return computed.Task;
        }

        var requests = Enumerable.Range(0, 8).Select(_ => Request(Key, Compute)).ToList();
        computed.SetResult(new StoredReply([42]));
        var replies = await Task.WhenAll(requests);

        Assert.All(replies, reply => Assert.Equal([42], reply.Body.ToArray()));
        Assert.Equal(1, computations);
    }

    [Fact]
    public async Task When_the_first_caller_hangs_up_another_takes_over()
    {
        var abandoned = new TaskCompletionSource<StoredReply>();
        var first = Request(Key, () => abandoned.Task);
        var second = Request(Key, () => Task.FromResult(new StoredReply([7])));

        abandoned.SetCanceled();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        var reply = await second;
        Assert.Equal([7], reply.Body.ToArray());
    }

    [Fact]
    public async Task A_reply_that_is_being_sent_survives_its_eviction()
    {
        const byte Marker = 0;
        var beingSent = await RequestLargeReply(filledWith: Marker);

        for (byte other = 1; other < LargeReplies; other++)
        {
            var sent = await RequestLargeReply(filledWith: other);
            sent.LetGo();
        }

        Assert.False(beingSent.Body.Span.ContainsAnyExcept(Marker));
    }

    [Fact]
    public async Task The_cache_stays_within_its_size()
    {
        for (byte value = 0; value < LargeReplies; value++)
            await RequestLargeReply(filledWith: value);

        Assert.InRange(cache.Bytes, 900_000, 1024 * 1024);
    }

    private Task<StoredReply> RequestLargeReply(byte filledWith)
    {
        byte[] body = [.. Enumerable.Repeat(filledWith, LargeReplyBytes)];
        return Request(Fingerprint.Of([filledWith]), () => Task.FromResult(new StoredReply(body)));
    }

    private async Task<StoredReply> Request(Fingerprint key, Func<Task<StoredReply>> compute)
    {
        var cached = await cache.GetAsync(key, () => new ValueTask<StoredReply>(compute()), CancellationToken.None);
        return cached.Reply;
    }
}
