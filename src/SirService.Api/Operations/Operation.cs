using System.Text.Json;
using SirService.Api.Http.Binding;
using SirService.Api.Http.Caching;
using SirService.Api.Http.Formats;
using SirService.Api.Http.Json;
using SirService.Api.Http.Replies;
using SirService.Core;
using SirService.Core.Requests.Shared;

namespace SirService.Api.Operations;

/// <summary>
/// A computation that the service offers. This one declaration gives it a route, the cache and the queue, its formats,
/// its place in the OpenAPI document, and jobs.
/// </summary>
internal abstract class Operation : IFeature
{
    /// <summary>Such as <c>/simulate</c>. Without its slash it is the operation's id.</summary>
    public required string Route { get; init; }

    /// <summary>One of <see cref="OpenApi.Sections"/>.</summary>
    public required string Section { get; init; }

    public required string Summary { get; init; }

    public required string Description { get; init; }

    public Workload Workload { get; init; } = Workload.Light;

    /// <summary>Whether its chart takes the option <c>phase</c>.</summary>
    public bool DrawsPhasePlane { get; init; }

    /// <summary>Whether a job may run it once for each place in a file.</summary>
    public bool RunsForEachPlace { get; init; }

    /// <summary>The table of a reply that a job has stored. With it, such jobs also answer in CSV and xlsx.</summary>
    public Func<JsonElement, IEnumerable<JsonColumn>>? StoredColumns { get; init; }

    /// <summary>How a job cuts one large request into parts. Without it, the request runs whole.</summary>
    public ISplitter? Splitter { get; init; }

    public bool TakesFile => RequestType.IsAssignableTo(typeof(ITakesFile));

    public bool TakesPopulation => RequestType.IsAssignableTo(typeof(IHasPopulation));

    protected abstract Type RequestType { get; }

    public abstract void Map(IEndpointRouteBuilder routes);

    /// <summary>Its request, read but not yet checked.</summary>
    public abstract object Bind(JsonText json, Faults faults);

    /// <summary>Checks a request, and readies it for the cache or a worker.</summary>
    /// <param name="json">The request.</param>
    /// <param name="context">Its limits and its file.</param>
    /// <param name="readPresentation">Gives the form of the reply, or throws for a wrong option.</param>
    /// <exception cref="InvalidInputException">With every fault.</exception>
    public abstract Computation Prepare(JsonText json, RequestContext context, Func<Presentation> readPresentation);

    /// <summary>For a reply in JSON.</summary>
    public Computation Prepare(JsonText json, RequestContext context) =>
        Prepare(json, context, () => Presentation.Json);
}

/// <inheritdoc/>
/// <param name="resolve">The engine's way from a request to its calculation.</param>
internal sealed class Operation<TRequest, TCalculation, TReply>(Func<TRequest, RequestContext, TCalculation> resolve)
    : Operation
    where TRequest : class
    where TCalculation : ICalculation<TReply>
{
    /// <summary>The reply as tables and a chart. With it, the route also answers in CSV, xlsx and SVG.</summary>
    public Func<TCalculation, TReply, Report>? Report { get; init; }

    protected override Type RequestType => typeof(TRequest);

    public override void Map(IEndpointRouteBuilder routes)
    {
        var endpoint = ActivatorUtilities.CreateInstance<OperationEndpoint>(routes.ServiceProvider, this);
        var route = routes.MapPost(Route, endpoint.AnswerAsync);
        route.WithName(Route.TrimStart('/')).WithTags(Section).WithSummary(Summary).WithDescription(Description);
        route.Takes<TRequest>().Produces<TReply>().ProducesProblems(422);
        if (Report is not null)
            route.WithMetadata(new FormatsMetadata());
    }

    public override object Bind(JsonText json, Faults faults) => json.Bind<TRequest>(faults);

    public override Computation Prepare(JsonText json, RequestContext context, Func<Presentation> readPresentation)
    {
        Presentation ReadPresentation() => Report is null ? Presentation.Json : readPresentation();

        var request = json.Bind<TRequest>(context.Faults);

        // Resolving may read a large file, so there a mistyped option is reported first.
        var presentation = TakesFile ? ReadPresentation() : null;
        var calculation = resolve(request, context);
        presentation ??= ReadPresentation();

        var key = ReplyCache.KeyFor(Route);
        calculation.AddTo(key);
        presentation.AddTo(key);

        // The key holds this language, so the reply must be in it whichever thread computes it.
        var language = presentation.Language;
        StoredReply Run(Workers workers, Budget budget)
        {
            using var scope = language.Use();
            return Answer(calculation, presentation, workers, budget);
        }

        return new(key, Workload, Run) { Estimate = () => calculation.EstimateMilliseconds() * presentation.Slowness };
    }

    private StoredReply Answer(TCalculation calculation, Presentation presentation, Workers workers, Budget budget)
    {
        using var workspace = new Workspace(workers, budget);
        var reply = calculation.Compute(workspace);
        if (Report is null || presentation.Format == Format.Json)
            return ReplyJson.Write(reply, calculation.Precision);

        return presentation.Write(Report(calculation, reply), calculation.Precision, budget);
    }
}
