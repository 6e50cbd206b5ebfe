using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using SirService.Api.Examples;
using SirService.Api.Http.Binding;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>Adds each operation's body, its named examples, and what its statuses and headers mean.</summary>
internal sealed class OperationDetails : IOperationFilter
{
    private static readonly Dictionary<string, string> Statuses = new()
    {
        ["400"] = "The request is wrong or past a limit. `errors` has every fault under its field's path.",
        ["404"] = "There is nothing by that name.",
        ["409"] = "The job has not ended, or was cancelled before it had a result.",
        ["413"] = "The body is too large.",
        ["422"] = "The request is well formed but cannot be computed. `detail` names the time and the cause.",
        ["429"] = "The caller has too many jobs, or is past a rate limit. `Retry-After` says when to try again.",
        ["503"] = "The service cannot take the request now. Where it is busy, `Retry-After` says when to try again.",
    };

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        string route = $"/{context.ApiDescription.RelativePath}";
        var body = context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<JsonBodyMetadata>().FirstOrDefault();
        if (body is not null)
        {
            var json = new OpenApiMediaType
            {
                Schema = context.SchemaGenerator.GenerateSchema(body.Request, context.SchemaRepository),
                Examples = Example
                    .All.Concat(Example.OfJobs)
                    .Where(example => example.Route == route)
                    .ToDictionary(
                        example => example.Id,
                        IOpenApiExample (example) =>
                            new OpenApiExample
                            {
                                Summary = example.Title,
                                Value = JsonNode.Parse(example.Request.GetRawText()),
                            }
                    ),
            };
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType> { ["application/json"] = json },
            };
            if (body.TakesFile)
                FileDetails.Add(operation, context, json.Examples);
        }

        if (context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<FileBodyMetadata>().Any())
            FileDetails.Add(operation, context, null);

        var inPath = context
            .ApiDescription.ActionDescriptor.EndpointMetadata.OfType<PathParameterMetadata>()
            .FirstOrDefault();
        if (inPath is not null && operation.Parameters is [OpenApiParameter parameter])
        {
            parameter.Description = inPath.Description;
            parameter.Examples = inPath.Examples?.ToDictionary(
                each => each.Key,
                IOpenApiExample (each) => new OpenApiExample { Summary = each.Value, Value = each.Key }
            );
        }

        if (operation.Responses!.GetValueOrDefault("202") is OpenApiResponse accepted)
            accepted.Headers = new Dictionary<string, IOpenApiHeader>
            {
                ["Location"] = Header("Where to follow the job."),
            };

        foreach (var (status, response) in operation.Responses!)
            response.Description = Statuses.GetValueOrDefault(status, response.Description!);
        if (
            body is not null
            && operation.Responses.ContainsKey("422")
            && operation.Responses["200"] is OpenApiResponse computed
        )
        {
            computed.Headers = new Dictionary<string, IOpenApiHeader>
            {
                ["ETag"] = Header("The same for all requests that mean the same."),
                ["Cache-Status"] = Header("RFC 9211: `hit`, or `fwd=miss` where it was computed for this request."),
            };
            if (context.ApiDescription.ActionDescriptor.EndpointMetadata.OfType<FormatsMetadata>().Any())
                FormatDetails.Add(operation, context, computed);
        }
    }

    /// <summary>A query parameter for each property.</summary>
    public static List<IOpenApiParameter> QueryOptions<TOptions>(OperationFilterContext context, string lead)
    {
        var schemas = new SchemaRepository();
        context.SchemaGenerator.GenerateSchema(typeof(TOptions), schemas);
        return
        [
            .. schemas
                .Schemas[typeof(TOptions).Name]
                .Properties!.Select(option => new OpenApiParameter
                {
                    Name = option.Key,
                    In = ParameterLocation.Query,
                    Description = lead + option.Value.Description,
                    Schema = option.Value,
                }),
        ];
    }

    public static OpenApiHeader Header(string description) =>
        new()
        {
            Description = description,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        };
}
