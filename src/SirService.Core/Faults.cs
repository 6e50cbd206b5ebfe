namespace SirService.Core;

/// <summary>Everything that is wrong with an input, keyed by field path, so that one reply can name it all.</summary>
internal sealed class Faults
{
    private const int MostFields = 100;

    private readonly Dictionary<string, List<string>> messages;
    private readonly string prefix;

    public Faults()
        : this([], "") { }

    private Faults(Dictionary<string, List<string>> messages, string prefix) =>
        (this.messages, this.prefix) = (messages, prefix);

    public bool Any => messages.Count > 0;

    /// <summary>Further faults would not be kept, so there is no need to word them.</summary>
    public bool IsFull => messages.Count >= MostFields;

    /// <summary>A view of the same faults whose paths start at <paramref name="path"/>.</summary>
    public Faults At(string path) => new(messages, Join(path));

    public void Add(string path, string message)
    {
        string key = Join(path) is { Length: > 0 } joined ? joined : "$";
        if (messages.TryGetValue(key, out var known))
        {
            if (!known.Contains(message) && known.Count < MostFields)
                known.Add(message);
        }
        else if (messages.Count < MostFields)
        {
            messages[key] = [message];
        }
    }

    /// <summary>Whether the field, or anything inside it, already has a fault.</summary>
    public bool Has(string path)
    {
        if (!Any)
            return false;
        string key = Join(path);
        return messages.Keys.Any(known =>
            known.StartsWith(key, StringComparison.Ordinal)
            && (known.Length == key.Length || key.Length == 0 || known[key.Length] is '.' or '[')
        );
    }

    /// <summary>Reports an absent field, unless it is absent because it was already refused.</summary>
    public void Missing(string path, string message)
    {
        if (!Has(path))
            Add(path, message);
    }

    public InvalidInputException ToException() =>
        new(messages.ToDictionary(pair => pair.Key, pair => pair.Value.ToArray()));

    public void ThrowIfAny()
    {
        if (Any)
            throw ToException();
    }

    private string Join(string path) =>
        prefix.Length == 0 || path.Length == 0 || path[0] == '[' ? prefix + path : $"{prefix}.{path}";
}

/// <summary>The input is wrong or past a limit.</summary>
internal sealed class InvalidInputException(IDictionary<string, string[]> errors)
    : Exception(string.Join(" ", errors.Select(error => $"{error.Key}: {error.Value[0]}")))
{
    public InvalidInputException(string path, string message)
        : this(new Dictionary<string, string[]> { [path] = [message] }) { }

    public IDictionary<string, string[]> Errors => errors;

    /// <summary>By option, the values that would settle the question.</summary>
    public Dictionary<string, string[]>? Choices { get; init; }
}
