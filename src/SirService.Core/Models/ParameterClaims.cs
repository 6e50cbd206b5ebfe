namespace SirService.Core.Models;

/// <summary>Which parameters one part of a request has set, so that two spellings of one are refused.</summary>
internal sealed class ParameterClaims(ParameterTable table, Faults faults)
{
    private readonly string?[] claimedAs = new string?[table.Declared.Length];

    public bool IsClaimed(int parameter) => claimedAs[parameter] is not null;

    /// <summary>Claims and checks what stands under <c>parameters</c>, and writes it into every group.</summary>
    /// <returns>The R0 among them, if any, which is still to be met.</returns>
    public double? Set(IEnumerable<KeyValuePair<string, double>> given, double[] values, int groups)
    {
        double? r0 = null;
        foreach (var (name, value) in given)
        {
            string path = $"parameters.{name}";
            if (ClaimAndCheck(name, value, path) is not { } spelling)
                continue;

            if (spelling.Kind == SpellingKind.R0)
                r0 = value;
            else
                spelling.SetInEveryGroup(values, groups, value);
        }

        return r0;
    }

    /// <summary>As <see cref="Claim"/>, but also null where the value is refused.</summary>
    public Spelling? ClaimAndCheck(string name, double value, string path)
    {
        if (Claim(name, path) is not { } spelling)
            return null;

        return table.Check(spelling, value, faults, path) ? spelling : null;
    }

    /// <summary>Null where the name is unknown. That is a fault, and so is a second claim to one parameter.</summary>
    public Spelling? Claim(string name, string path)
    {
        if (table.Find(name, faults, path) is not { } spelling)
            return null;

        if (claimedAs[spelling.Index] is { } earlier)
        {
            string parameter = table.Declared[spelling.Index];
            faults.Add(path, $"{Names.Quote(earlier)} and {Names.Quote(name)} both set {parameter}. Give only one.");
        }

        claimedAs[spelling.Index] = name;
        return spelling;
    }
}
