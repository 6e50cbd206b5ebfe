using FluentValidation;
using SirService.Api.Analyze;
using SirService.Api.Compare;
using SirService.Api.Ensemble;
using SirService.Api.Fit;
using SirService.Api.Forecast;
using SirService.Api.Formats;
using SirService.Api.Growth;
using SirService.Api.Requests;
using SirService.Api.Rt;
using SirService.Api.Series;
using SirService.Api.Simulate;
using SirService.Api.Sweep;
using SirService.Core;
using SirService.Core.Models;

namespace SirService.Api.Jobs.Work;

/// <summary>Checks a job's request exactly as its route does.</summary>
internal sealed class JobRoutes
{
    private readonly IServiceProvider services;
    private readonly Dictionary<string, Func<string, ISeriesFile?, ValueTask<Computation>>> routes;

    // A request that has a job to itself may have a job's members.
    private readonly SimulationResolver largeResolver;
    private readonly Lazy<EnsembleValidator> largeEnsembles;

    public JobRoutes(IServiceProvider services, ModelCompiler compiler, Limits limits, JobSettings settings)
    {
        // All chunks of a process together hold as much as one request may.
        var resolver = new SimulationResolver(
            compiler,
            limits with
            {
                EnsembleBytes = limits.EnsembleBytes / settings.Concurrency,
            }
        );
        (this.services, largeResolver) = (
            services,
            new(compiler, resolver.Limits with { Members = limits.JobMembers })
        );
        largeEnsembles = new(() => new(largeResolver.Limits));
        routes = new()
        {
            [SimulateEndpoint.Route] = (json, file) =>
                new(SimulateEndpoint.Prepare(Read<SimulateRequest>(json, file), resolver)),
            [AnalyzeEndpoint.Route] = (json, file) =>
                new(AnalyzeEndpoint.Prepare(Read<SimulateRequest>(json, file), resolver)),
            [CompareEndpoint.Route] = (json, file) =>
                new(CompareEndpoint.Prepare(Read<CompareRequest>(json, file), resolver)),
            [SweepEndpoint.Route] = (json, file) =>
                new(SweepEndpoint.Prepare(Read<SweepRequest>(json, file), resolver)),
            [EnsembleEndpoint.Route] = (json, file) =>
                new(EnsembleEndpoint.Prepare(Read<EnsembleRequest>(json, file), resolver)),
            [FitEndpoint.Route] = (json, file) => FitEndpoint.PrepareAsync(Read<FitRequest>(json, file), resolver),
            [RtEndpoint.Route] = (json, file) => RtEndpoint.PrepareAsync(Read<RtRequest>(json, file), limits),
            [GrowthEndpoint.Route] = (json, file) => GrowthEndpoint.PrepareAsync(Read<GrowthRequest>(json, file)),
            [ForecastEndpoint.Route] = (json, file) =>
                ForecastEndpoint.PrepareAsync(Read<ForecastRequest>(json, file), resolver),
        };
    }

    /// <summary>With or without its slash.</summary>
    public string? Find(string? route, Faults faults)
    {
        string[] names = [.. routes.Keys];
        return
            route is not null
            && Names.Find(names, $"/{route.TrimStart('/')}", "route", faults, "route") is >= 0 and var index
            ? names[index]
            : null;
    }

    /// <param name="route">As <see cref="Find"/> gives it.</param>
    /// <param name="json">The request.</param>
    /// <param name="file">Must answer at once.</param>
    public Computation Prepare(string route, string json, ISeriesFile? file) =>
        routes[route](json, file).AsTask().GetAwaiter().GetResult();

    public EnsembleWork Ensemble(string json)
    {
        var request = Read(json, null, largeEnsembles.Value);
        return EnsembleResolver.Resolve(request.Value, largeResolver, request.Faults, isInParts: true);
    }

    public SweepGrid Sweep(string json)
    {
        var request = Read<SweepRequest>(json, null);
        return SweepGrid.Resolve(request.Value, largeResolver, request.Faults, isInParts: true);
    }

    private IRequest<T> Read<T>(string json, ISeriesFile? file, IValidator<T>? validator = null)
        where T : class
    {
        if (file is not null && !typeof(T).IsAssignableTo(typeof(ITakesFile)))
            throw new InvalidInputException("file", "Only /fit, /rt, /growth and /forecast take a file.");
        var faults = new Faults();
        IRequest<T> request = new JobItem<T>(JsonBody.Bind<T>(json, faults), faults, file);
        request.Validate(validator ?? services.GetService<IValidator<T>>());
        return request;
    }

    private sealed record JobItem<T>(T Value, Faults Faults, ISeriesFile? File) : IRequest<T>
        where T : class
    {
        public Presentation Form(bool hasPhasePlane = false) => Presentation.Json;
    }
}
