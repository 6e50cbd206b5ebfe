using System.Text.Json;
using SirService.Api.Http.Binding;
using SirService.Api.Http.Errors;
using SirService.Api.Http.Json;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Requests.Shared;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;
using SirService.Tables.Reading;

namespace SirService.Api.Features.Jobs;

/// <summary>Makes an item of each place in a file, with its own series and population.</summary>
internal sealed class PlaceItems(
    Operation operation,
    string request,
    EachRequest each,
    OperationSet operations,
    JobWork work,
    Limits limits
)
{
    private const string PopulationsField = "each.populations";
    private const int LongestRequest = 65_536;

    private readonly Dictionary<string, double> populations = [];
    private IHasPopulation? template;
    private (double Key, string Label) usualEnd;
    private string? unmatched;

    private bool HasOwnPopulations => each is not { PopulationColumn: null, Populations: null };

    /// <summary>The items are made as they are enumerated.</summary>
    public (int Count, IEnumerable<StoredItem> Items) Read(Upload upload, Budget budget)
    {
        var faults = new Faults();
        CheckRequest(faults);
        faults.ThrowIfAny();

        var places = SplitFile.Read(upload.File, upload.Options, each.Column!, each.PopulationColumn, limits, budget);
        if (places.Count > limits.JobItems)
            faults.Add(
                SplitFile.ColumnField,
                $"The column has {places.Count} values and the limit is {limits.JobItems}."
            );
        foreach (var (name, people) in each.Populations ?? [])
        {
            if (!populations.TryAdd(SplitFile.KeyOf(name), people))
                faults.Add($"{PopulationsField}.{Names.Shorten(name)}", $"{Names.Quote(name)} is given twice.");
        }

        // A list may cover more than the file. But beside a column, a misspelt name would let the column's figure be used in silence.
        HashSet<string> known = [.. places.Select(place => SplitFile.KeyOf(place.Name))];
        foreach (string name in each.Populations?.Keys.Where(name => !known.Contains(SplitFile.KeyOf(name))) ?? [])
        {
            unmatched ??= name;
            if (each.PopulationColumn is not null && !faults.IsFull)
                faults.Add(
                    $"{PopulationsField}.{Names.Shorten(name)}",
                    Names.Unknown("place", name, [.. places.Select(place => place.Name)])
                );
        }

        faults.ThrowIfAny();
        usualEnd = UsualEnd(places, budget);
        RequireOneSound(places, budget);
        return (places.Count, places.Select(Item));
    }

    private void CheckRequest(Faults faults)
    {
        if (!operation.RunsForEachPlace)
            faults.Add("each", $"Only {RouteList.And(operations.ForEachPlace)} can be run for each place.");
        else if (request.Length > LongestRequest)
            faults.Add("request", $"With each, the request may have at most {LongestRequest} characters.");
        else if (!operation.TakesPopulation && HasOwnPopulations)
            faults.Add("each", $"Only {RouteList.Or(operations.WithPopulation)} takes a population.");
        if (!operation.TakesPopulation || faults.Any)
            return;

        template = (IHasPopulation)
            RequestFaults.WithinJob(() => operation.Bind(new JsonText(request), faults.At("request")));
        bool hasShared = template.Population is not null;
        if (hasShared && HasOwnPopulations)
            faults.Add(
                "request.population",
                "Give one population for all places here, or each place's own under each, not both."
            );
        if (!hasShared && !HasOwnPopulations)
            faults.Add(
                SplitFile.PopulationField,
                "A forecast needs each place's population. Name its column here, or list them under each.populations."
            );
    }

    private (double Key, string Label) UsualEnd(List<Place> places, Budget budget)
    {
        var (ends, values) = (new List<(double Key, string Label)>(), 0L);
        foreach (var place in places.TakeWhile(_ => values <= 2L * limits.NumbersInReply))
        {
            budget.Check();
            try
            {
                var series = place.Series().Series;
                ends.Add((series.Keys[^1], series.Label(series.Count - 1)));
                values += series.Count;
            }
            catch (InvalidInputException)
            {
                // Its item will say why.
            }
        }

        return values <= 2L * limits.NumbersInReply
            ? ends.CountBy(end => end).OrderBy(end => (end.Value, end.Key.Key)).LastOrDefault().Key
            : throw new InvalidInputException(
                "filter",
                $"With their gaps filled, the places' series hold more than {2L * limits.NumbersInReply} values. Choose rows with filter=column:text."
            );
    }

    // Where every place fails, the fault is the request's or the file's, and the caller should hear now.
    private void RequireOneSound(List<Place> places, Budget budget)
    {
        InvalidInputException? first = null;
        foreach (var place in places)
        {
            budget.Check();
            try
            {
                var item = ItemOrThrow(place);
                RequestFaults.WithinJob(() => work.Prepare(operation, item.Request, StoredFile.Of(item)));
                return;
            }
            catch (InvalidInputException invalid)
            {
                first ??= invalid;
            }
        }

        throw first!.Within(fault => $"Every place fails. For {Names.Quote(places[0].Name)}: {fault}");
    }

    private StoredItem Item(Place place)
    {
        try
        {
            return ItemOrThrow(place);
        }
        catch (InvalidInputException invalid)
        {
            return new(place.Name, request, Error: Records.ToElement(ProblemReply.Of(invalid)));
        }
    }

    private StoredItem ItemOrThrow(Place place)
    {
        var read = place.Series();
        var given = GivenSeries.FromFile(read.Series, read.Warnings);
        if (given.Series.Keys[^1] != usualEnd.Key)
            given.Warnings.Add(
                new(
                    "ends-apart",
                    $"This place's rows end at {given.Series.Label(given.Series.Count - 1)}, and most at {usualEnd.Label}. Its result is for other dates than theirs."
                )
            );
        if (place.Name.Length == 0)
            given.Warnings.Add(
                new(
                    "unnamed-place",
                    "These rows leave the column of places empty. They may be a total of the others, or cases of no known place."
                )
            );

        var series = StoredSeries.Of(null, given);
        if (!HasOwnPopulations)
            return new(place.Name, request, [series]);

        double people = populations.TryGetValue(SplitFile.KeyOf(place.Name), out double listed)
            ? listed
            : place.Population()
                ?? throw new InvalidInputException(
                    PopulationsField,
                    $"This place is not listed.{(unmatched is null ? "" : $" {Names.Quote(unmatched)} is, but no place has that name.")}"
                );
        return new(
            place.Name,
            JsonSerializer.Serialize<object>(template!.WithPopulation(people), ReplyJson.Options(Digits.Full)),
            [series]
        );
    }
}
