using System.Text.Json;
using SirService.Api.Ensemble;
using SirService.Api.Jobs.Storage;
using SirService.Api.Jobs.Work;
using SirService.Api.Requests;
using SirService.Api.Series;
using SirService.Api.Sweep;
using SirService.Core;
using SirService.Tables;

namespace SirService.Api.Jobs.Intake;

/// <summary>Checks a job and cuts it into chunks. What is wrong with the whole is refused at once, and what is wrong with one item waits for its turn.</summary>
internal sealed class JobPlanner(JobRoutes routes, Limits limits)
{
    public PlannedJob Plan(JobRequest job, Upload? upload, Faults faults, Budget budget)
    {
        string? route = routes.Find(job.Route, faults);
        if (job.Request is { ValueKind: not JsonValueKind.Object })
            faults.Add("request", "Give one request, as an object in curly brackets. A list goes under requests.");
        if (upload is null && job.Each is not null)
            faults.Add("each", "This needs a file. Send it as multipart/form-data, with the parts file and request.");
        if (upload is not null && job.Requests is not null)
            faults.Add("requests", "With a file, give one request. To run it for many places, add each.");
        faults.ThrowIfAny();

        string request = job.Request?.GetRawText() ?? "{}";
        if (job.Each is { } each)
        {
            var places = new PlaceItems(route!, request, each, routes, limits).Read(upload!, budget);
            return Batch(route!, places.Count, places.Items, budget);
        }

        if (job.Requests is not { } requests)
            return WithinRequest(() => Single(route!, request, upload, budget));
        if (requests.Sum(item => Members(route!, item, budget)) is var members && members > limits.JobMembers)
            throw new InvalidInputException(
                "requests",
                $"The requests have {members} members or runs together, and the limit for a job is {limits.JobMembers}."
            );
        return Batch(route!, requests.Length, requests.Select(item => new StoredItem(null, item.GetRawText())), budget);
    }

    /// <summary>Reports a route's faults at their paths in the job. Those of a file's options stay where they are.</summary>
    public static T WithinRequest<T>(Func<T> check)
    {
        try
        {
            return check();
        }
        catch (InvalidInputException invalid)
        {
            static string Path(string own) =>
                own == "file"
                || Array.Exists(typeof(ReadOptions).GetProperties(), option =>
                    option.Name.Equals(own, StringComparison.OrdinalIgnoreCase)
                )
                    ? own
                : own == "$" ? "request"
                : $"request.{own}";
            throw invalid.Moved(Path);
        }
    }

    private static Piece Input(int number, StoredItem[] items) => Piece.Of(Piece.Input, number, Records.ToUtf8(items));

    private static PlannedJob Batch(string route, int count, IEnumerable<StoredItem> items, Budget budget)
    {
        int size = Cuts.ItemsInChunk(count);
        List<Piece> pieces = [];
        foreach (var chunk in items.Chunk(size))
        {
            budget.Check();
            pieces.Add(Input(pieces.Count, chunk));
        }

        return new(route, JobKind.Batch, size, pieces.Count, count, pieces);
    }

    private PlannedJob Single(string route, string request, Upload? upload, Budget budget)
    {
        PlannedJob Planned(string kind, int chunks, int size = 0, StoredSeries[]? series = null) =>
            new(route, kind, size, chunks, chunks, [Input(0, [new(null, request, series)])]);

        if (
            upload is null
            && route == SweepEndpoint.Route
            && routes.Sweep(request) is var grid
            && Cuts.RunsInChunk(grid, limits) is var runs
        )
            return Planned(JobKind.Sweep, ((grid.Runs - 1) / runs) + 2, runs);
        if (upload is null && route == EnsembleEndpoint.Route)
            return Cuts.Parts(routes.Ensemble(request), limits) is > 1 and var parts
                ? Planned(JobKind.Ensemble, parts + 1)
                : Planned(JobKind.Ensemble, 1);

        var file = upload is null ? null : new StoredFile([], column => GivenSeries.From(upload.Read(column, budget)));
        routes.Prepare(route, request, file);
        return Planned(JobKind.Whole, 1, series: file?.Series);
    }

    // An item that is malformed or too large for its route fails alone, and counts for nothing here.
    private double Members(string route, JsonElement item, Budget budget)
    {
        budget.Check();
        T Bind<T>()
            where T : class => JsonBody.Bind<T>(item.GetRawText(), new());
        try
        {
            double members =
                route == EnsembleEndpoint.Route ? Bind<EnsembleRequest>().Members ?? EnsembleResolver.DefaultMembers
                : route == SweepEndpoint.Route ? SweepGrid.Size(Bind<SweepRequest>())
                : 0;
            return members > 0 && members <= limits.Members ? members : 0;
        }
        catch (InvalidInputException)
        {
            return 0;
        }
    }
}
