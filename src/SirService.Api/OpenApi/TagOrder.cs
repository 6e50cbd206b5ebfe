using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>Lists the sections of Swagger UI in the order that a newcomer needs them.</summary>
internal sealed class TagOrder : IDocumentFilter
{
    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
        swaggerDoc.Tags = new HashSet<OpenApiTag>
        {
            new() { Name = "Simulation", Description = "One model, run or analysed." },
            new() { Name = "Many runs", Description = "Scenarios, grids and uncertainty." },
            new() { Name = "Data", Description = "From a file of cases to a fit and a forecast." },
            new() { Name = "Jobs", Description = "Batches and large requests, in the background." },
            new() { Name = "Catalogue", Description = "Built-in models and ready requests." },
            new() { Name = "Operations", Description = "The state of the service." },
        };
}
