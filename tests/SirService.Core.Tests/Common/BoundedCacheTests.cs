using SirService.Core.Expressions;

namespace SirService.Core.Tests;

public class BoundedCacheTests
{
    [Fact]
    public void The_cache_drops_the_least_recently_used_to_stay_within_its_weight()
    {
        var cache = new BoundedCache<string, int>(capacity: 10);
        cache.Add("old", 1, weight: 4);
        cache.Add("unused", 2, weight: 4);
        cache.TryGet("old", out _);
        cache.Add("new", 3, weight: 4);
        cache.Add("too heavy", 4, weight: 11);

        string[] added = ["old", "unused", "new", "too heavy"];
        Assert.Equal(["old", "new"], added.Where(key => cache.TryGet(key, out _)));
        Assert.Equal(8, cache.Weight);
    }
}
