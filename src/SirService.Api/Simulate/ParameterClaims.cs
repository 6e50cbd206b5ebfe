using SirService.Core;
using SirService.Core.Models;

namespace SirService.Api.Simulate;

/// <summary>Which parameters one part of a request has set, so that two spellings of one are refused.</summary>
internal sealed class ParameterClaims(ParameterTable table, Faults faults)
{
    private readonly string?[] setBy = new string?[table.Declared.Length];

    public bool IsClaimed(int parameter) => setBy[parameter] is not null;

    public Spelling? Claim(string name, string path)
    {
        if (table.Find(name, faults, path) is not { } spelling) return null;
        if (setBy[spelling.Index] is { } earlier) faults.Add(path, $"{Names.Quote(earlier)} and {Names.Quote(name)} both set {table.Declared[spelling.Index]}. Give only one.");
        setBy[spelling.Index] = name;
        return spelling;
    }
}
