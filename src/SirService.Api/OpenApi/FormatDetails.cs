using Microsoft.OpenApi;
using SirService.Api.Http.Formats;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>Documents the other forms of a reply, and the query options that choose them.</summary>
internal static class FormatDetails
{
    public static void Add(OpenApiOperation operation, OperationFilterContext context, OpenApiResponse reply)
    {
        var options = OperationDetails.QueryOptions<FormatOptions>(context, "");
        operation.Parameters =
        [
            .. options,
            .. (operation.Parameters ?? []).ExceptBy(options.Select(option => option.Name), option => option.Name),
        ];
        foreach (string type in Presentation.MediaTypes[1..])
            reply.Content![type] = new OpenApiMediaType
            {
                Schema = new OpenApiSchema
                {
                    Type = JsonSchemaType.String,
                    Format = type == Presentation.MediaTypes[(int)Format.Xlsx] ? "binary" : null,
                },
            };
        reply.Headers!["Warning-Codes"] = OperationDetails.Header(
            "In a reply that is not JSON: the codes of its warnings."
        );
    }
}
