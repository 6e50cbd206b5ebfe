namespace SirService.Api.Operations;

/// <summary>A part of the API: one route, or a few that belong together.</summary>
internal interface IFeature
{
    void Map(IEndpointRouteBuilder routes);
}
