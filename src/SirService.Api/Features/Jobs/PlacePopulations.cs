using SirService.Core;
using SirService.Tables.Reading;

namespace SirService.Api.Features.Jobs;

/// <summary>Each place's own population: from the job's list, or else from a column of the file.</summary>
internal sealed class PlacePopulations
{
    private const string ListField = "each.populations";

    private readonly Dictionary<string, double> listed = [];

    // A likely misspelling, to mention where a place is not listed.
    private readonly string? firstUnmatched;

    public PlacePopulations(EachRequest each, List<Place> places, Faults faults)
    {
        var given = each.Populations ?? [];
        foreach (var (name, people) in given)
        {
            if (!listed.TryAdd(SplitFile.KeyOf(name), people))
                faults.Add(PathOf(name), $"{Names.Quote(name)} is given twice.");
        }

        HashSet<string> inFile = [.. places.Select(place => SplitFile.KeyOf(place.Name))];
        string[] unmatched = [.. given.Keys.Where(name => !inFile.Contains(SplitFile.KeyOf(name)))];
        firstUnmatched = unmatched.FirstOrDefault();

        // A list may cover more than the file. But beside a column, a misspelt name would let the column's figure be
        // used in silence.
        if (each.PopulationColumn is null)
            return;

        var names = places.ConvertAll(place => place.Name);
        foreach (string name in unmatched.TakeWhile(_ => !faults.IsFull))
            faults.Add(PathOf(name), Names.Unknown($"place", name, names));
    }

    /// <exception cref="InvalidInputException">It has none, or its rows disagree.</exception>
    public double Of(Place place)
    {
        if (listed.TryGetValue(SplitFile.KeyOf(place.Name), out double people))
            return people;

        return place.Population() ?? throw new InvalidInputException(ListField, NotListed());
    }

    private static string PathOf(string name) => $"{ListField}.{Names.Shorten(name)}";

    private Phrase NotListed()
    {
        if (firstUnmatched is null)
            return $"This place is not listed.";
        return $"This place is not listed. {Names.Quote(firstUnmatched)} is, but no place has that name.";
    }
}
