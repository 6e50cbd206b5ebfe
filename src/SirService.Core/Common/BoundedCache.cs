using System.Diagnostics.CodeAnalysis;

namespace SirService.Core;

/// <summary>
/// A least-recently-used cache bounded by weight. Unlike MemoryCache, it evicts before it returns and so never turns
/// the newest entry away when it is full.
/// </summary>
/// <param name="capacity">The most that the entries may weigh together.</param>
/// <param name="evicted">Called, under the lock, with each value that is dropped to make room.</param>
internal sealed class BoundedCache<TKey, TValue>(long capacity, Action<TValue>? evicted = null)
    where TKey : notnull
{
    private readonly Dictionary<TKey, LinkedListNode<Entry>> entries = [];
    private readonly LinkedList<Entry> newestFirst = [];
    private readonly Lock gate = new();

    /// <summary>What the entries weigh together.</summary>
    public long Weight { get; private set; }

    /// <summary>Finds a value, which then counts as the most recently used.</summary>
    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TValue value)
    {
        lock (gate)
        {
            if (!entries.TryGetValue(key, out var node))
            {
                value = default;
                return false;
            }

            newestFirst.Remove(node);
            newestFirst.AddFirst(node);
            value = node.Value.Item;
            return true;
        }
    }

    /// <summary>Keeps the value, unless the key is taken or the value outweighs the whole cache.</summary>
    /// <returns>The value to use: the earlier one where the key is taken.</returns>
    public TValue Add(TKey key, TValue value, long weight = 1)
    {
        if (weight > capacity)
            return value;

        lock (gate)
        {
            if (entries.TryGetValue(key, out var existing))
                return existing.Value.Item;

            entries[key] = newestFirst.AddFirst(new Entry(key, value, weight));
            Weight += weight;
            while (Weight > capacity)
                EvictOldest();
            return value;
        }
    }

    private void EvictOldest()
    {
        var oldest = newestFirst.Last!.Value;
        newestFirst.RemoveLast();
        entries.Remove(oldest.Key);
        Weight -= oldest.Weight;
        evicted?.Invoke(oldest.Item);
    }

    private readonly record struct Entry(TKey Key, TValue Item, long Weight);
}
