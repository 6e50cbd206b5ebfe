using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>The sections of Swagger UI, listed in the order that a newcomer needs them.</summary>
internal sealed class Sections : IDocumentFilter
{
    public const string Simulation = "Simulation";
    public const string ManyRuns = "Many runs";
    public const string Data = "Data";
    public const string Jobs = "Jobs";
    public const string Catalogue = "Catalogue";
    public const string Operations = "Operations";

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context) =>
        swaggerDoc.Tags = new HashSet<OpenApiTag>
        {
            new() { Name = Simulation, Description = "One model, run or analysed." },
            new() { Name = ManyRuns, Description = "Scenarios, grids and uncertainty." },
            new() { Name = Data, Description = "From a file of cases to a fit and a forecast." },
            new() { Name = Jobs, Description = "Batches and large requests, in the background." },
            new() { Name = Catalogue, Description = "Built-in models and ready requests." },
            new() { Name = Operations, Description = "The state of the service." },
        };
}
