using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using SirService.Tables.Reading;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>Documents the upload of a file, and the query options that say how to read it.</summary>
internal static class FileDetails
{
    /// <param name="operation">The operation to add to.</param>
    /// <param name="context">Its schemas.</param>
    /// <param name="examples">Those of its JSON body; null where the file is all that it takes.</param>
    public static void Add(
        OpenApiOperation operation,
        OperationFilterContext context,
        IDictionary<string, IOpenApiExample>? examples
    )
    {
        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Required = new HashSet<string> { "file" },
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["file"] = new OpenApiSchema
                {
                    Type = JsonSchemaType.String,
                    Format = "binary",
                    Description = "A CSV, TSV or Excel file.",
                },
            },
        };
        if (examples is null)
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = true,
                Content = new Dictionary<string, OpenApiMediaType> { ["text/csv"] = Text() },
            };
        else
            form.Properties["request"] = new OpenApiSchema
            {
                Type = JsonSchemaType.String,
                Description = "The JSON request, without the series.",
                Default = WithoutSeries(ForFile(examples)),
            };
        operation.RequestBody!.Content!["multipart/form-data"] = new OpenApiMediaType { Schema = form };

        operation.Parameters =
        [
            .. OperationDetails.QueryOptions<ReadOptions>(context, examples is null ? "" : "With a file. "),
        ];
    }

    // A job that splits a file runs only as an upload, so its example moves there.
    private static JsonNode ForFile(IDictionary<string, IOpenApiExample> examples) =>
        examples.FirstOrDefault(example => example.Value.Value!["each"] is not null) is { Key: not null } split
        && examples.Remove(split.Key)
            ? split.Value.Value!
            : examples.Values.First().Value!;

    private static string WithoutSeries(JsonNode example)
    {
        var request = example.DeepClone().AsObject();
        request.Remove("series");
        foreach (var observation in request["observations"]?.AsArray() ?? [])
            Array.ForEach(["dates", "times", "values"], field => observation!.AsObject().Remove(field));
        return request.ToJsonString();
    }

    private static OpenApiMediaType Text() =>
        new()
        {
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            Examples = new Dictionary<string, IOpenApiExample>
            {
                ["daily"] = new OpenApiExample
                {
                    Summary = "Daily cases from a Brazilian spreadsheet, with a day missing",
                    Value = "data;casos\n12/03/2020;4\n13/03/2020;9\n15/03/2020;21\n",
                },
                ["weeks-across"] = new OpenApiExample
                {
                    Summary = "Epidemiological weeks across, with the year in the title",
                    Value = "Dengue em 2024\nMunicípio;Semana 01;Semana 02;Semana 03;Total\nNatal;12;-;31;43\n",
                },
            },
        };
}
