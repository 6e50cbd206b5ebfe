using System.Diagnostics.CodeAnalysis;

namespace SirService.Core;

/// <summary>
/// A least-recently-used cache bounded by weight. Unlike MemoryCache, it evicts before it returns and so never turns
/// the newest entry away when it is full.
/// </summary>
internal sealed class BoundedCache<TKey, TValue>(long capacity, Action<TValue>? evicted = null)
    where TKey : notnull
{
    private readonly Dictionary<TKey, LinkedListNode<(TKey Key, TValue Value, long Weight)>> entries = [];
    private readonly LinkedList<(TKey Key, TValue Value, long Weight)> newestFirst = [];
    private readonly Lock gate = new();

    public long Weight { get; private set; }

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
            value = node.Value.Value;
            return true;
        }
    }

    /// <summary>Keeps the value unless the key is taken or it outweighs the whole cache; returns the value to use.</summary>
    public TValue Add(TKey key, TValue value, long weight = 1)
    {
        if (weight > capacity)
            return value;
        lock (gate)
        {
            if (entries.TryGetValue(key, out var existing))
                return existing.Value.Value;
            entries[key] = newestFirst.AddFirst((key, value, weight));
            Weight += weight;
            while (Weight > capacity)
            {
                var oldest = newestFirst.Last!.Value;
                newestFirst.RemoveLast();
                entries.Remove(oldest.Key);
                Weight -= oldest.Weight;
                evicted?.Invoke(oldest.Value);
            }

            return value;
        }
    }
}
