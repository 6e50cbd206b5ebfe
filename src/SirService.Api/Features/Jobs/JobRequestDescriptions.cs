using Microsoft.OpenApi;
using SirService.Api.Operations;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.Features.Jobs;

/// <summary>Writes the routes that a job can run into the descriptions of its request.</summary>
internal sealed class JobRequestDescriptions(OperationSet operations) : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        var owner = context.MemberInfo?.DeclaringType;
        if (owner != typeof(JobRequest) && owner != typeof(EachRequest))
            return;

        schema.Description = schema
            .Description?.Replace("{all routes}", RouteList.Or(operations).ToString())
            .Replace("{routes for each place}", RouteList.Or(operations.ForEachPlace).ToString())
            .Replace("{routes with a population}", RouteList.Or(operations.WithPopulation).ToString());
    }
}
