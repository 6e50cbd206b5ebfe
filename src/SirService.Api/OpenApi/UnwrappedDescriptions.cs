using System.Text.RegularExpressions;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>Descriptions are XML comments, whose line breaks belong to the source and not to the text.</summary>
internal sealed partial class UnwrappedDescriptions : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (schema.Description is { } wrapped)
            schema.Description = LineBreak().Replace(wrapped, " ");
    }

    [GeneratedRegex(@"\s*\n\s*")]
    private static partial Regex LineBreak();
}
