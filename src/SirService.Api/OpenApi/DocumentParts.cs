using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>What the filters of the document share.</summary>
internal static class DocumentParts
{
    public static T? Metadata<T>(this OperationFilterContext context) =>
        context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<T>().FirstOrDefault();

    public static OpenApiSchema Text(string? description = null) =>
        new() { Type = JsonSchemaType.String, Description = description };

    public static OpenApiSchema Binary(string? description = null) =>
        new()
        {
            Type = JsonSchemaType.String,
            Format = "binary",
            Description = description,
        };

    public static OpenApiHeader Header(string description) => new() { Description = description, Schema = Text() };

    public static IOpenApiExample Sample(string summary, JsonNode? value) =>
        new OpenApiExample { Summary = summary, Value = value };

    public static OpenApiRequestBody Body(string mediaType, OpenApiMediaType content) =>
        new()
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { [mediaType] = content },
        };

    /// <summary>A query parameter for each property, its description after <paramref name="lead"/>.</summary>
    public static List<IOpenApiParameter> QueryParameters<TOptions>(OperationFilterContext context, string lead = "")
    {
        IOpenApiParameter Parameter(KeyValuePair<string, IOpenApiSchema> option) =>
            new OpenApiParameter
            {
                Name = option.Key,
                In = ParameterLocation.Query,
                Description = lead + option.Value.Description,
                Schema = option.Value,
            };

        // A repository of its own keeps the options' type out of the document's schemas.
        var schemas = new SchemaRepository();
        context.SchemaGenerator.GenerateSchema(typeof(TOptions), schemas);
        return [.. schemas.Schemas[typeof(TOptions).Name].Properties!.Select(Parameter)];
    }
}
