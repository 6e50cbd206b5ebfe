using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using SirService.Api.Examples;
using SirService.Api.Http.Binding;
using SirService.Jobs.Storage;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>Adds each operation's body, its named examples, and what its statuses and headers mean.</summary>
internal sealed class OperationDetails : IOperationFilter
{
    private static readonly Dictionary<string, string> Statuses = new()
    {
        ["400"] = "The request is wrong or past a limit. `errors` has every fault under its field's path.",
        ["403"] = "The service has no access control, and lists jobs only where `Jobs:ListWhenOpen` is set.",
        ["404"] = "There is nothing by that name.",
        ["408"] = "The upload sent nothing for too long, and was given up.",
        ["409"] = "The job has not ended, or was cancelled before it had a result.",
        ["413"] = "The body is too large.",
        ["422"] = "The request is well formed but cannot be computed. `detail` names the time and the cause.",
        ["429"] = "The caller has too many jobs, or is past a rate limit. `Retry-After` says when to try again.",
        ["503"] = "The service cannot take the request now. Where it is busy, `Retry-After` says when to try again.",
    };

    public void Apply(OpenApiOperation operation, OperationFilterContext context)
    {
        var body = context.Metadata<JsonBodyMetadata>();
        if (body is not null)
            AddJsonBody(operation, context, body);
        if (context.Metadata<FileBodyMetadata>() is not null)
            FileDetails.AddAsWholeBody(operation, context);
        if (context.Metadata<PathParameterMetadata>() is { } inPath)
            DescribePathParameter(operation, inPath);

        var responses = operation.Responses!;
        if (context.Metadata<QueryMetadata>() is { } query)
        {
            operation.Parameters = [.. operation.Parameters ?? [], .. query.Parameters(context, "")];
            FormatDetails.AddContent((OpenApiResponse)responses["200"], query.Formats);
        }

        foreach (var (status, response) in responses)
            response.Description = Statuses.GetValueOrDefault(status, response.Description!);

        if (responses.GetValueOrDefault("202") is OpenApiResponse accepted)
            accepted.Headers = new Dictionary<string, IOpenApiHeader>
            {
                ["Location"] = DocumentParts.Header("Where to follow the job."),
            };

        bool isComputed = body is not null && responses.ContainsKey("422");
        if (isComputed)
            DescribeComputedReply(operation, context, (OpenApiResponse)responses["200"]);
    }

    private static void AddJsonBody(OpenApiOperation operation, OperationFilterContext context, JsonBodyMetadata body)
    {
        static IOpenApiExample Sample(Example example) =>
            DocumentParts.Sample(example.Title, JsonNode.Parse(example.Request.GetRawText()));

        string route = $"/{context.ApiDescription.RelativePath}";
        var examples = Example.All.Concat(Example.OfJobs).Where(example => example.Route == route);
        var json = new OpenApiMediaType
        {
            Schema = context.SchemaGenerator.GenerateSchema(body.Request, context.SchemaRepository),
            Examples = examples.ToDictionary(example => example.Id, Sample),
        };
        operation.RequestBody = DocumentParts.Body("application/json", json);
        if (body.TakesFile)
            FileDetails.AddBesideJson(operation, context, json.Examples);
    }

    private static void DescribePathParameter(OpenApiOperation operation, PathParameterMetadata described)
    {
        var parameter = (OpenApiParameter)operation.Parameters!.Single();
        parameter.Description = described.Description;
        parameter.Examples = described.Examples?.ToDictionary(
            each => each.Key,
            each => DocumentParts.Sample(each.Value, each.Key)
        );
    }

    private static void DescribeComputedReply(
        OpenApiOperation operation,
        OperationFilterContext context,
        OpenApiResponse reply
    )
    {
        reply.Headers = new Dictionary<string, IOpenApiHeader>
        {
            ["ETag"] = DocumentParts.Header("The same for all requests that mean the same."),
            ["Cache-Status"] = DocumentParts.Header(
                "RFC 9211: `hit`, or `fwd=miss` where it was computed for this request."
            ),
        };
        if (context.Metadata<FormatsMetadata>() is not null)
            FormatDetails.Add(operation, context, reply);
    }
}
