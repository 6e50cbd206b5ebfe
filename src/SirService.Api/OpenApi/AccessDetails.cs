using Microsoft.AspNetCore.Authorization;
using Microsoft.OpenApi;
using SirService.Api.Http.Access;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>Documents the access control that is configured, which gives Swagger UI its Authorize button.</summary>
internal sealed class AccessDetails(AccessSettings settings) : IOperationFilter, IDocumentFilter
{
    private const string Scheme = "bearer";

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        if (context.Metadata<IAllowAnonymous>() is not null)
            return;

        if (settings.RequestsPerMinute is not null)
            AddProblem(operation, "429", "The caller is past the rate limit. `Retry-After` says when to try again.");

        if (settings.IsRestricted())
        {
            AddProblem(operation, "401", "The API key or access token is missing or not valid.");
            var bearer = new OpenApiSecuritySchemeReference(Scheme, context.Document);
            operation.Security = [new OpenApiSecurityRequirement { [bearer] = [] }];
        }
    }

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        if (!settings.IsRestricted())
            return;

        var bearer = new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = Scheme,
            Description = "An API key or an access token.",
        };
        swaggerDoc.AddComponent<IOpenApiSecurityScheme>(Scheme, bearer);
    }

    // Every guarded route has some 4xx already, whose content is the problem document.
    private static void AddProblem(OpenApiOperation operation, string status, string description)
    {
        var responses = operation.Responses!;
        var problem = responses.First(reply => reply.Key.StartsWith('4')).Value.Content;
        responses.TryAdd(status, new OpenApiResponse { Description = description, Content = problem });
    }
}
