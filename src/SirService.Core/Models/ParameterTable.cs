namespace SirService.Core.Models;

/// <summary>A model's parameters: their defaults, their ranges and every name that they go by.</summary>
internal sealed class ParameterTable
{
    public const string TransmissionRate = "transmissionRate";

    private const string RecoveryRate = "recoveryRate";
    private const string R0 = "r0";

    private readonly OrderedDictionary<string, Spelling> spellings = [];
    private readonly string[] spelledNames;
    private readonly ParameterInfo?[] info;

    public ParameterTable(ModelDefinition definition, Faults faults)
    {
        Declared = DeclaredIn(definition);
        Defaults = Array.ConvertAll(Declared, name => definition.Parameters![name]);
        TransmissionIndex = TransmissionIndexIn(Declared);
        info = new ParameterInfo?[Declared.Length];

        foreach (var (index, name) in Declared.Index())
            TryAdd(new Spelling(name, index, SpellingKind.Direct));

        foreach (var (name, details) in definition.ParameterInfo ?? [])
        {
            if (Names.Require(Declared, name, $"parameter", faults, $"parameterInfo.{name}") is { } index)
                Describe(index, details, faults);
        }

        // A model may have given the name r0 a meaning of its own, which then stands.
        bool isEpidemic = definition.Infected is { Length: > 0 };
        if (isEpidemic && TransmissionIndex is { } transmission)
            TryAdd(new Spelling(R0, transmission, SpellingKind.R0));

        spelledNames = [.. spellings.Keys];
    }

    public string[] Declared { get; }

    public double[] Defaults { get; }

    /// <summary>The index of <c>transmissionRate</c>, if the model has one.</summary>
    public int? TransmissionIndex { get; }

    /// <summary>Sorted, so that the order of keys in a definition changes nothing.</summary>
    public static string[] DeclaredIn(ModelDefinition definition) =>
        [.. (definition.Parameters ?? []).Keys.Order(StringComparer.Ordinal)];

    public static int? TransmissionIndexIn(string[] parameters)
    {
        int index = Array.IndexOf(parameters, TransmissionRate);
        return index < 0 ? null : index;
    }

    /// <summary>A parameter under its declared name.</summary>
    public Spelling DeclaredSpelling(int index) => new(Declared[index], index, SpellingKind.Direct);

    /// <summary>Null, with a fault, where no parameter goes by this name.</summary>
    public Spelling? Find(string name, Faults faults, string path)
    {
        if (Names.Match(spelledNames, name) is { } index)
            return spellings.GetAt(index).Value;

        if (!faults.IsFull)
            faults.Add(path, Unknown(name));
        return null;
    }

    /// <summary>The values that may be given under this spelling.</summary>
    public ValueRange RangeOf(Spelling spelling)
    {
        double min = info[spelling.Index]?.Min ?? double.NegativeInfinity;
        double max = info[spelling.Index]?.Max ?? double.PositiveInfinity;
        return spelling.Kind switch
        {
            SpellingKind.R0 => new(0, double.PositiveInfinity),
            SpellingKind.Reciprocal when min >= 0 => new(
                Math.Max(1 / max, ValueRange.JustAboveZero),
                1 / Math.Abs(min)
            ),
            SpellingKind.Reciprocal => ValueRange.Unbounded,
            _ => new(min, max),
        };
    }

    /// <summary>Why the value is refused, or null.</summary>
    public Phrase? ObjectionTo(Spelling spelling, double given)
    {
        if (Accepts(spelling, given))
            return null;
        if (spelling.Kind == SpellingKind.R0)
            return $"r0 cannot be negative; it is {given}.";

        string name = Names.Shorten(spelling.Name);
        var range = RangeOf(spelling);
        if (spelling.Kind == SpellingKind.Reciprocal && !double.IsFinite(range.Min))
            return $"{name} must be a number whose reciprocal is a valid {Declared[spelling.Index]}; it is {given}.";
        if (given > range.Max)
            return $"{name} must be at most {range.Max}; it is {given}.";
        if (range.Min == ValueRange.JustAboveZero)
            return $"{name} must be above 0; it is {given}.";
        return $"{name} must be at least {range.Min}; it is {given}.";
    }

    /// <summary>Whether the value is accepted, adding a fault where it is not.</summary>
    public bool Check(Spelling spelling, double given, Faults faults, string path)
    {
        if (ObjectionTo(spelling, given) is not { } objection)
            return true;

        faults.Add(path, objection);
        return false;
    }

    private bool Accepts(Spelling spelling, double given)
    {
        if (spelling.Kind == SpellingKind.R0)
            return given is not < 0;

        // The open ends are finite here, which refuses the reciprocal of 0.
        var details = info[spelling.Index];
        var allowed = new ValueRange(details?.Min ?? double.MinValue, details?.Max ?? double.MaxValue);
        return allowed.Contains(spelling.Convert(given));
    }

    private Phrase Unknown(string name)
    {
        bool isAlpha = name.Equals("alpha", StringComparison.OrdinalIgnoreCase) || name == "α";
        bool hasBothRates = TransmissionIndex is not null && Declared.Contains(RecoveryRate);
        if (isAlpha && hasBothRates)
        {
            return $"'alpha' is ambiguous. Many Brazilian texts write α for transmission and β for recovery; "
                + $"most others write β for transmission and γ for recovery, and so do beta and gamma here. "
                + $"Use transmissionRate and recoveryRate.";
        }

        return Names.Unknown($"parameter", name, spelledNames);
    }

    private void Describe(int index, ParameterInfo details, Faults faults)
    {
        var infoFaults = faults.At($"parameterInfo.{Declared[index]}");
        info[index] = details;
        if (details is { Min: { } min, Max: { } max } && min > max)
            infoFaults.Add("min", $"min ({min}) is above max ({max}).");
        else
            Check(DeclaredSpelling(index), Defaults[index], faults, $"parameters.{Declared[index]}");

        foreach (string alias in details.Aliases ?? [])
            Add(new Spelling(alias, index, SpellingKind.Direct), infoFaults, "aliases");
        if (details.Reciprocal is { } reciprocal)
            Add(new Spelling(reciprocal, index, SpellingKind.Reciprocal), infoFaults, "reciprocal");
    }

    private void Add(Spelling spelling, Faults faults, string path)
    {
        if (!TryAdd(spelling))
            faults.Add(path, $"{Names.Quote(spelling.Name)} already names a parameter. Choose another name.");
    }

    private bool TryAdd(Spelling spelling) => spellings.TryAdd(spelling.Name, spelling);
}
