using System.ComponentModel.DataAnnotations;
using System.Text.Json;
using SirService.Core.Requests.Shared;

namespace SirService.Api.Features.Jobs;

// JobRequestDescriptions fills in the lists of routes.
/// <summary>Work to be done in the background, without a time budget.</summary>
internal sealed record JobRequest : ITakesFile
{
    /// <summary>The route that computes it: {all routes}.</summary>
    [Required]
    public string? Route { get; init; }

    /// <summary>One request for that route. Give this or <c>requests</c>.</summary>
    public JsonElement? Request { get; init; }

    /// <summary>A batch of requests for that route. One that is wrong fails alone.</summary>
    public JsonElement[]? Requests { get; init; }

    /// <summary>
    /// With an uploaded file, for {routes for each place}: runs <c>request</c> once for each value of a column.
    /// </summary>
    public EachRequest? Each { get; init; }
}

/// <summary>How a file is split into places.</summary>
internal sealed record EachRequest
{
    /// <summary>The column whose values name the places.</summary>
    [Required]
    public string? Column { get; init; }

    /// <summary>For {routes with a population}: the column that holds each place's population.</summary>
    public string? PopulationColumn { get; init; }

    /// <summary>
    /// For {routes with a population}: people by place, which win over that column. Names match as in a filter.
    /// </summary>
    public Dictionary<string, double>? Populations { get; init; }
}
