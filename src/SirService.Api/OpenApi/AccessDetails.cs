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
        if (context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<IAllowAnonymous>().Any())
            return;
        void Add(string status, string description) =>
            operation.Responses![status] = new OpenApiResponse
            {
                Description = description,
                Content = operation.Responses.First(reply => reply.Key[0] == '4').Value.Content,
            };

        if (settings.RequestsPerMinute is not null && !operation.Responses!.ContainsKey("429"))
            Add("429", "The caller is past the rate limit. `Retry-After` says when to try again.");
        if (!settings.IsRestricted())
            return;
        Add("401", "The API key or access token is missing or not valid.");
        operation.Security = [new() { [new(Scheme, context.Document)] = [] }];
    }

    public void Apply(OpenApiDocument swaggerDoc, DocumentFilterContext context)
    {
        if (settings.IsRestricted())
            swaggerDoc.AddComponent<IOpenApiSecurityScheme>(
                Scheme,
                new OpenApiSecurityScheme
                {
                    Type = SecuritySchemeType.Http,
                    Scheme = Scheme,
                    Description = "An API key or an access token.",
                }
            );
    }
}
