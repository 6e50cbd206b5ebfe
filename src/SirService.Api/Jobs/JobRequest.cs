using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using SirService.Api.Requests;
using SirService.Api.Series;
using SirService.Core;

namespace SirService.Api.Jobs;

/// <summary>Work to be done in the background, without a time budget.</summary>
internal sealed record JobRequest : ITakesFile
{
    /// <summary>The route that computes it: /simulate, /analyze, /compare, /sweep, /ensemble, /fit, /rt, /growth or /forecast.</summary>
    [Required]
    public string? Route { get; init; }

    /// <summary>One request for that route. Give this or <c>requests</c>.</summary>
    public JsonElement? Request { get; init; }

    /// <summary>A batch of requests for that route. One that is wrong fails alone.</summary>
    public JsonElement[]? Requests { get; init; }

    /// <summary>With an uploaded file, for /forecast, /rt or /growth: runs <c>request</c> once for each value of a column.</summary>
    public EachRequest? Each { get; init; }
}

/// <summary>How a file is split into places.</summary>
internal sealed record EachRequest
{
    /// <summary>The column whose values name the places.</summary>
    [Required]
    public string? Column { get; init; }

    /// <summary>For /forecast: the column that holds each place's population.</summary>
    public string? PopulationColumn { get; init; }

    /// <summary>For /forecast: people by place, which win over that column. Names match as in a filter.</summary>
    public Dictionary<string, double>? Populations { get; init; }
}

internal sealed class JobValidator : RequestValidator<JobRequest>
{
    public JobValidator(Limits limits)
    {
        Require(job => job.Route, "Name the route that computes it, such as /ensemble.");
        Require(
            job => job.Request,
            "Give request, or a batch under requests.",
            unless: job => job.Requests is not null || job.Each is not null
        );
        Refuse(job => job.Requests, job => job.Request is not null, "Give request or requests, not both.");
        Refuse(
            job => job.Requests,
            job => job.Each is not null,
            "With each, give one request, which is run for every place."
        );
        Refuse(job => job.Requests, job => job.Requests!.Length == 0, "Give at least one request.");
        Refuse(
            job => job.Requests,
            job => job.Requests!.Length > limits.JobItems,
            $"There are more requests than the limit of {limits.JobItems}."
        );
        RuleFor(job => job.Each!).SetValidator(new EachValidator());
    }
}

internal sealed class EachValidator : RequestValidator<EachRequest>
{
    public EachValidator() =>
        Require(each => each.Column, "Name the column whose values are the places, such as municipio.");
}
