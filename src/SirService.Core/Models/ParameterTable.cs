namespace SirService.Core.Models;

/// <summary>A name by which a caller sets a parameter.</summary>
/// <param name="Name">The name as declared.</param>
/// <param name="Index">The parameter it sets.</param>
/// <param name="Kind">How the caller's number becomes the parameter's value.</param>
internal readonly record struct Spelling(string Name, int Index, SpellingKind Kind)
{
    /// <summary>The parameter's value, or the reverse: both ways are the same. R0 needs the whole model instead.</summary>
    public double Convert(double given) => Kind == SpellingKind.Reciprocal ? 1 / given : given;
}

internal enum SpellingKind
{
    Direct,
    Reciprocal,

    /// <summary>The transmission rate, set to whatever gives this basic reproduction number.</summary>
    R0,
}

/// <summary>A model's parameters: their defaults, their ranges and every name that they go by.</summary>
internal sealed class ParameterTable
{
    public const string TransmissionRate = "transmissionRate";

    private readonly List<Spelling> spellings = [];
    private readonly string[] spelledNames;
    private readonly ParameterInfo?[] info;

    public ParameterTable(ModelDefinition definition, string[] names, bool isEpidemic, Faults faults)
    {
        Declared = names;
        Defaults = Array.ConvertAll(names, name => definition.Parameters![name]);
        Transmission = Array.IndexOf(names, TransmissionRate);
        info = new ParameterInfo?[names.Length];
        spellings.AddRange(names.Select((name, index) => new Spelling(name, index, SpellingKind.Direct)));
        HashSet<string> taken = [.. names];
        foreach (var (name, details) in definition.ParameterInfo ?? [])
        {
            int index = Names.Find(names, name, "parameter", faults, $"parameterInfo.{name}");
            if (index >= 0)
                Describe(index, details, taken, faults);
        }

        if (isEpidemic && Transmission >= 0 && !taken.Contains("r0"))
            spellings.Add(new("r0", Transmission, SpellingKind.R0));
        spelledNames = [.. spellings.Select(spelling => spelling.Name)];
    }

    public string[] Declared { get; }

    public double[] Defaults { get; }

    /// <summary>The index of <c>transmissionRate</c>, or -1.</summary>
    public int Transmission { get; }

    public Spelling? Find(string name, Faults faults, string path)
    {
        if (Names.IndexOf(spelledNames, name) is >= 0 and var index)
            return spellings[index];
        if (faults.IsFull)
            return null;

        bool isOtherConvention =
            (name.Equals("alpha", StringComparison.OrdinalIgnoreCase) || name == "α")
            && Transmission >= 0
            && Declared.Contains("recoveryRate");
        faults.Add(
            path,
            isOtherConvention
                ? "'alpha' is ambiguous. Many Brazilian texts write α for transmission and β for recovery; most others write β for transmission and γ for "
                    + "recovery, and so do beta and gamma here. Use transmissionRate and recoveryRate."
                : Names.Unknown("parameter", name, spelledNames)
        );
        return null;
    }

    /// <summary>The values that may be given under this spelling, both ends included.</summary>
    public (double Min, double Max) Range(Spelling spelling)
    {
        double min = info[spelling.Index]?.Min ?? double.NegativeInfinity,
            max = info[spelling.Index]?.Max ?? double.PositiveInfinity;
        return spelling.Kind switch
        {
            SpellingKind.R0 => (0, double.PositiveInfinity),
            SpellingKind.Reciprocal when min >= 0 => (Math.Max(1 / max, 1e-300), 1 / Math.Abs(min)),
            SpellingKind.Reciprocal => (double.NegativeInfinity, double.PositiveInfinity),
            _ => (min, max),
        };
    }

    /// <summary>Why the value is refused, or null.</summary>
    public string? Objection(Spelling spelling, double given)
    {
        if (spelling.Kind == SpellingKind.R0)
            return given < 0 ? $"r0 cannot be negative; it is {given}." : null;

        double value = spelling.Convert(given);
        if (
            value >= (info[spelling.Index]?.Min ?? double.MinValue)
            && value <= (info[spelling.Index]?.Max ?? double.MaxValue)
        )
            return null;
        var (min, max) = Range(spelling);
        string wanted =
            !double.IsFinite(min) && spelling.Kind == SpellingKind.Reciprocal
                ? $"a number whose reciprocal is a valid {Declared[spelling.Index]}"
            : given > max ? $"at most {max}"
            : min == 1e-300 ? "above 0"
            : $"at least {min}";
        return $"{Names.Shorten(spelling.Name)} must be {wanted}; it is {given}.";
    }

    /// <summary>Whether the value is accepted, adding a fault where it is not.</summary>
    public bool Check(Spelling spelling, double given, Faults faults, string path)
    {
        if (Objection(spelling, given) is not { } objection)
            return true;
        faults.Add(path, objection);
        return false;
    }

    private void Describe(int index, ParameterInfo details, HashSet<string> taken, Faults faults)
    {
        string path = $"parameterInfo.{Declared[index]}";
        info[index] = details;
        if (details.Min > details.Max)
            faults.Add($"{path}.min", $"min ({details.Min}) is above max ({details.Max}).");
        else
            Check(spellings[index], Defaults[index], faults, $"parameters.{Declared[index]}");

        void Spell(string name, SpellingKind kind, string field)
        {
            if (taken.Add(name))
                spellings.Add(new(name, index, kind));
            else
                faults.Add($"{path}.{field}", $"{Names.Quote(name)} already names a parameter. Choose another name.");
        }

        foreach (string alias in details.Aliases ?? [])
            Spell(alias, SpellingKind.Direct, "aliases");
        if (details.Reciprocal is { } reciprocal)
            Spell(reciprocal, SpellingKind.Reciprocal, "reciprocal");
    }
}
