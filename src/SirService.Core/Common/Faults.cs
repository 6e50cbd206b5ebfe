namespace SirService.Core;

/// <summary>Everything that is wrong with an input, keyed by field path, so that one reply can name it all.</summary>
internal sealed class Faults
{
    /// <summary>The path of the input as a whole.</summary>
    public const string WholeInput = "$";

    // A list of a million wrong entries must not get a million faults back.
    private const int MostFields = 100;
    private const int MostInField = 100;

    private readonly Dictionary<string, List<Phrase>> byPath;
    private readonly string prefix;

    public Faults()
        : this([], "") { }

    private Faults(Dictionary<string, List<Phrase>> byPath, string prefix)
    {
        this.byPath = byPath;
        this.prefix = prefix;
    }

    /// <summary>Whether there is a fault anywhere, outside this view too.</summary>
    public bool Any => byPath.Count > 0;

    /// <summary>Whether there is a fault at or under this view's own path.</summary>
    public bool AnyHere => Has("");

    /// <summary>Further faults would not be kept, so there is no need to word them.</summary>
    public bool IsFull => byPath.Count >= MostFields;

    /// <summary>A view of the same faults whose paths start at <paramref name="path"/>.</summary>
    public Faults At(string path) => new(byPath, FullPath(path));

    /// <summary>An empty path stands for this view's own.</summary>
    public void Add(string path, Phrase phrase)
    {
        string fullPath = FullPath(path);
        string key = fullPath.Length > 0 ? fullPath : WholeInput;
        if (byPath.TryGetValue(key, out var known))
        {
            if (!known.Contains(phrase) && known.Count < MostInField)
                known.Add(phrase);
        }
        else if (!IsFull)
        {
            byPath[key] = [phrase];
        }
    }

    /// <summary>Whether the field, or anything inside it, already has a fault.</summary>
    public bool Has(string path)
    {
        if (!Any)
            return false;

        string field = FullPath(path);
        return byPath.Keys.Any(faulty => IsAtOrInside(faulty, field));
    }

    /// <summary>Reports an absent field, unless it is absent because it was already refused.</summary>
    public void Missing(string path, Phrase phrase)
    {
        if (!Has(path))
            Add(path, phrase);
    }

    public InvalidInputException ToException() =>
        new(byPath.ToDictionary(each => each.Key, each => each.Value.ToArray()));

    public void ThrowIfAny()
    {
        if (Any)
            throw ToException();
    }

    private static bool IsAtOrInside(string path, string field)
    {
        if (field.Length == 0 || path == field)
            return true;

        return path.StartsWith(field, StringComparison.Ordinal) && path[field.Length] is '.' or '[';
    }

    private string FullPath(string path)
    {
        bool needsDot = prefix.Length > 0 && path.Length > 0 && path[0] != '[';
        return needsDot ? $"{prefix}.{path}" : prefix + path;
    }
}
