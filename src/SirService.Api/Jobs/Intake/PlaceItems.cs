using System.Text;
using System.Text.Json;
using SirService.Api.Forecast;
using SirService.Api.Growth;
using SirService.Api.Hosting;
using SirService.Api.Jobs.Storage;
using SirService.Api.Jobs.Work;
using SirService.Api.Json;
using SirService.Api.Requests;
using SirService.Api.Rt;
using SirService.Api.Series;
using SirService.Core;
using SirService.Tables;

namespace SirService.Api.Jobs.Intake;

/// <summary>Makes an item of each place in a file, with its own series and population.</summary>
internal sealed class PlaceItems(string route, string request, EachRequest each, JobRoutes routes, Limits limits)
{
    private const string PopulationsField = "each.populations";
    private const int LongestRequest = 65_536;

    private readonly Dictionary<string, double> populations = [];
    private ForecastRequest? forecast;
    private long valuesRead;

    private bool HasOwnPopulations => each is not { PopulationColumn: null, Populations: null };

    /// <summary>The items are made as they are enumerated.</summary>
    public (int Count, IEnumerable<StoredItem> Items) Read(Upload upload, Budget budget)
    {
        var faults = new Faults();
        CheckRequest(faults);
        faults.ThrowIfAny();

        var places = SplitFile.Read(upload.File, upload.Options, each.Column!, each.PopulationColumn, limits, budget);
        if (places.Count > limits.JobItems) faults.Add(SplitFile.ColumnField, $"The column has {places.Count} values and the limit is {limits.JobItems}.");
        foreach (var (name, people) in each.Populations ?? [])
        {
            if (!populations.TryAdd(SplitFile.KeyOf(name), people)) faults.Add($"{PopulationsField}.{Names.Shorten(name)}", $"{Names.Quote(name)} is given twice.");
        }

        // A name that matches no place may be a misspelling, and the column's figure would then be used in silence.
        HashSet<string> known = [.. places.Select(place => SplitFile.KeyOf(place.Name))];
        foreach (string name in (each.PopulationColumn is null ? null : each.Populations?.Keys.AsEnumerable()) ?? [])
        {
            if (!faults.IsFull && !known.Contains(SplitFile.KeyOf(name))) faults.Add($"{PopulationsField}.{Names.Shorten(name)}", Names.Unknown("place", name, [.. places.Select(place => place.Name)]));
        }

        faults.ThrowIfAny();
        RequireOneSound(places, budget);
        return (places.Count, places.Select(Item));
    }

    private void CheckRequest(Faults faults)
    {
        if (route is not (ForecastEndpoint.Route or RtEndpoint.Route or GrowthEndpoint.Route)) faults.Add("each", "Only /forecast, /rt and /growth can be run for each place.");
        else if (request.Length > LongestRequest) faults.Add("request", $"With each, the request may have at most {LongestRequest} characters.");
        else if (route != ForecastEndpoint.Route && HasOwnPopulations) faults.Add("each", "Only /forecast takes a population.");
        if (route != ForecastEndpoint.Route || faults.Any) return;

        forecast = JobPlanner.WithinRequest(() => JsonBody.Bind<ForecastRequest>(Encoding.UTF8.GetBytes(request), null, faults.At("request")));
        bool hasShared = forecast.Population is not null;
        if (hasShared && HasOwnPopulations) faults.Add("request.population", "Give one population for all places here, or each place's own under each, not both.");
        if (!hasShared && !HasOwnPopulations) faults.Add(SplitFile.PopulationField, "A forecast needs each place's population. Name its column here, or list them under each.populations.");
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
                JobPlanner.WithinRequest(() => routes.Prepare(route, item.Request, StoredFile.Of(item)));
                return;
            }
            catch (InvalidInputException invalid)
            {
                first ??= invalid;
            }
        }

        throw new InvalidInputException(first!.Errors.ToDictionary(error => error.Key, error => Array.ConvertAll(error.Value, fault => $"Every place fails. For {Names.Quote(places[0].Name)}: {fault}")))
        {
            Choices = first.Choices,
        };
    }

    private StoredItem Item(Place place)
    {
        StoredItem item;
        try
        {
            item = ItemOrThrow(place);
        }
        catch (InvalidInputException invalid)
        {
            return new(place.Name, request, Error: ProblemReply.Of(invalid));
        }

        return (valuesRead += item.Series![0].Keys.Length) <= 2L * limits.NumbersInReply ? item
            : throw new InvalidInputException("filter", $"With their gaps filled, the places' series hold more than {2L * limits.NumbersInReply} values. Choose rows with filter=column:text.");
    }

    private StoredItem ItemOrThrow(Place place)
    {
        var series = StoredFile.Store(null, GivenSeries.From(place.Series()));
        if (!HasOwnPopulations) return new(place.Name, request, [series]);

        double people = populations.TryGetValue(SplitFile.KeyOf(place.Name), out double listed) ? listed
            : place.Population() ?? throw new InvalidInputException(PopulationsField, "This place is not listed.");
        return new(place.Name, JsonSerializer.Serialize(forecast! with { Population = people }, ReplyJson.Options(ReplyJson.FullPrecision)), [series]);
    }
}
