using SirService.Api.Http.Caching;
using SirService.Api.Http.Replies;
using SirService.Core;
using SirService.Jobs.Storage;

namespace SirService.Tests;

public class CacheTests
{
    private static readonly Fingerprint Key = Fingerprint.Of("key"u8);

    private static async Task<(string Status, string Tag)> Send(string request, string route = "/simulate")
    {
        using var response = await Client.PostAsync(route, Body(request));
        return (response.Headers.GetValues("Cache-Status").Single(), response.Headers.ETag.Tag);
    }

    [Theory]
    [InlineData(
        "{'model': 'sir', 'parameters': {'transmissionRate': 0.511, 'recoveryRate': 0.25}, 'initial': {'S': 99, 'I': 1}}",
        "{'population': 100.0, 'initial': {'i': 1}, 'time': {'end': 365}, 'parameters': {'infectiousPeriod': 4, 'Beta': 5.11e-1}, 'model': 'SIR'}"
    )]
    [InlineData(
        "{'definition': {'compartments': ['y'], 'parameters': {'a': 1, 'b': 2}, 'equations': {'y': 'a-b*y*1.50'}}, 'initial': {'y': 7}}",
        "{'definition': {'equations': {'y': 'a - (b * y * 1.5)'}, 'parameters': {'b': 2, 'a': 1}, 'compartments': ['y'], 'initial': {'y': 7}}}"
    )]
    public async Task Requests_that_mean_the_same_share_an_entry(string first, string second)
    {
        var computed = await Send(first);
        Assert.Equal("SirService; fwd=miss", computed.Status);
        Assert.Equal(("SirService; hit", computed.Tag), await Send(second));
        Assert.Equal(("SirService; hit", computed.Tag), await Send(second));
    }

    [Fact]
    public async Task Whatever_changes_the_reply_changes_the_key()
    {
        string[] changes =
        [
            "",
            ", 'parameters': {'beta': 0.3}",
            ", 'population': 1001",
            ", 'time': {'startDate': '2020-01-01'}",
            ", 'time': {'step': 2}",
            ", 'output': {'precision': 9}",
            ", 'output': {'series': ['I']}",
            ", 'output': {'flows': ['recovery']}",
            ", 'solver': {'method': 'rk4'}",
            ", 'solver': {'relativeTolerance': 1e-5}",
            ", 'events': [{'time': 1, 'to': 'I', 'amount': 1}]",
            ", 'events': [{'time': 1, 'to': 'I', 'amount': 1, 'every': 1}]",
            ", 'interventions': [{'parameter': 'beta', 'set': 0.1}]",
            ", 'interventions': [{'parameter': 'beta', 'multiply': 0.1}]",
            ", 'interventions': [{'parameter': 'r0', 'set': 0.1}]",
            ", 'interventions': [{'parameter': 'beta', 'set': 0.1, 'name': 'a'}]",
            ", 'interventions': [{'parameter': 'beta', 'set': 0.1, 'when': 'I > 5'}]",
            ", 'interventions': [{'parameter': 'beta', 'set': 0.1, 'until': 'I > 5'}]",
            ", 'interventions': [{'parameter': 'beta', 'set': 0.1, 'when': '1 < 2'}]",
        ];
        var replies = await Task.WhenAll([
            .. changes.Select(change => Send($"{{'model': 'sir'{change}}}")),
            Send("{'model': 'sir'}", "/analyze"),
        ]);
        Assert.Distinct(replies.Select(reply => reply.Tag));
    }

    [Fact]
    public async Task Equal_requests_at_once_compute_once()
    {
        var (cache, finish, computations) = (
            new ReplyCache(new CacheSettings(), null),
            new TaskCompletionSource<StoredReply>(),
            0
        );
        var replies = Enumerable
            .Range(0, 8)
            .Select(_ =>
                cache
                    .GetAsync(
                        Key,
                        () =>
                        {
                            computations++;
                            return new(finish.Task);
                        },
                        default
                    )
                    .AsTask()
            )
            .ToList();
        finish.SetResult(new([42]));
        Assert.All(await Task.WhenAll(replies), reply => Assert.Equal([42], reply.Reply.Body.ToArray()));
        Assert.Equal(1, computations);
    }

    [Fact]
    public async Task When_the_first_caller_hangs_up_another_takes_over()
    {
        var (cache, abandoned) = (new ReplyCache(new CacheSettings(), null), new TaskCompletionSource<StoredReply>());
        var first = cache.GetAsync(Key, () => new(abandoned.Task), default).AsTask();
        var second = cache.GetAsync(Key, () => new(new StoredReply([7])), default).AsTask();
        abandoned.SetCanceled();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => first);
        var taken = await second;
        Assert.Equal([7], taken.Reply.Body.ToArray());
    }

    [Fact]
    public async Task A_reply_that_is_being_sent_survives_its_eviction()
    {
        var cache = new ReplyCache(new CacheSettings { Megabytes = 1 }, null);
        ValueTask<CachedReply> Fill(byte value) =>
            cache.GetAsync(
                Fingerprint.Of([value]),
                () => new(new StoredReply([.. Enumerable.Repeat(value, 100_000)])),
                default
            );

        var slow = await Fill(0);
        for (byte i = 1; i < 50; i++)
            (await Fill(i)).Reply.LetGo();
        Assert.False(slow.Reply.Body.Span.ContainsAnyExcept((byte)0));
    }

    [Fact]
    public async Task The_cache_stays_within_its_size()
    {
        var cache = new ReplyCache(new CacheSettings { Megabytes = 1 }, null);
        for (byte i = 0; i < 50; i++)
            await cache.GetAsync(Fingerprint.Of([i]), () => new(new StoredReply(new byte[100_000])), default);
        Assert.InRange(cache.Bytes, 900_000, 1024 * 1024);
    }
}
