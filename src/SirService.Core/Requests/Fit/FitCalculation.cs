using System.Text.Json;
using SirService.Core.Inference;
using SirService.Core.Inference.Fitting;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Fit;

/// <summary>A model, the series that were observed of it, and what to estimate.</summary>
internal sealed record FitCalculation : ICalculation<FitReply>
{
    /// <summary>As it was written.</summary>
    public required FitRequest Request { get; init; }

    /// <summary>The series of each observation, as it was given.</summary>
    public required GivenSeries[] Given { get; init; }

    /// <summary>The request's simulation, with its run lengthened to cover the data.</summary>
    public required SimulateRequest Simulation { get; init; }

    public required SimulationPlan Plan { get; init; }

    public required FitProblem Fit { get; init; }

    public required ObservedSeries[] Series { get; init; }

    /// <summary>The times at which a change point may be found, ascending.</summary>
    public required double[] ChangePlaces { get; init; }

    /// <summary>Of the prediction quantiles, ascending.</summary>
    public required double[] Levels { get; init; }

    /// <summary>Those that are known before the fit.</summary>
    public required IReadOnlyList<Warning> Warnings { get; init; }

    public int ChangesToFind => Request.ChangesToFind();

    public int Precision => Plan.Precision;

    public static FitCalculation Resolve(FitRequest request, RequestContext context)
    {
        var simulation = DiseaseDefaults.Into(request.Simulation, request.Disease, context.Faults);
        var moved =
            simulation == request.Simulation ? request : request with { Disease = null, Simulation = simulation };
        return new FitResolver(moved, context).Resolve();
    }

    // The reply echoes the simulation as it was written, so the key holds that and not its meaning.
    public void AddTo(FingerprintBuilder key) =>
        key.Add(JsonSerializer.SerializeToUtf8Bytes(Request)).Add(Given, (to, each) => each.AddTo(to));

    public FitReply Compute(Workspace workspace)
    {
        var result = Fitter.Fit(Fit, ChangesToFind, ChangePlaces, workspace.Workers, workspace.Budget);
        List<Warning> warnings = [.. Warnings, .. result.Warnings];
        var throughHorizon = Array.ConvertAll(Series, each => each.Whole);
        var bands = PredictionBands.Of(result, throughHorizon, Levels, warnings, workspace.Workers, workspace.Budget);
        return new FitReplyBuilder(this, result).Build(bands, warnings);
    }
}
