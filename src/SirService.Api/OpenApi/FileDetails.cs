using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using SirService.Tables.Common;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>Documents the upload of a file, and the query options that say how to read it.</summary>
internal static class FileDetails
{
    private const string DailyCsv = "data;casos\n12/03/2020;4\n13/03/2020;9\n15/03/2020;21\n";
    private const string WeeksAcrossCsv =
        "Dengue em 2024\nMunicípio;Semana 01;Semana 02;Semana 03;Total\nNatal;12;-;31;43\n";

    /// <summary>For a route that takes nothing but the file.</summary>
    public static void AddAsWholeBody(OpenApiOperation operation, OperationFilterContext context)
    {
        var examples = new Dictionary<string, IOpenApiExample>
        {
            ["daily"] = DocumentParts.Sample("Daily cases from a Brazilian spreadsheet, with a day missing", DailyCsv),
            ["weeks-across"] = DocumentParts.Sample(
                "Epidemiological weeks across, with the year in the title",
                WeeksAcrossCsv
            ),
        };
        operation.RequestBody = DocumentParts.Body(
            "text/csv",
            new() { Schema = DocumentParts.Text(), Examples = examples }
        );
        AddForm(operation);
        AddStall(operation);
        operation.Parameters = DocumentParts.QueryParameters<ReadOptions>(context);
    }

    /// <summary>For a route with a JSON body, one of whose examples fills in the form.</summary>
    public static void AddBesideJson(
        OpenApiOperation operation,
        OperationFilterContext context,
        IDictionary<string, IOpenApiExample> examples
    )
    {
        var request = DocumentParts.Text("The JSON request, without the series.");
        request.Default = TakeExampleForForm(examples) is { } example ? WithoutSeries(example) : null;
        AddForm(operation).Properties!["request"] = request;
        AddStall(operation);
        operation.Parameters = DocumentParts.QueryParameters<ReadOptions>(context, lead: "With a file. ");
    }

    private static void AddStall(OpenApiOperation operation)
    {
        var responses = operation.Responses!;
        responses["408"] = new OpenApiResponse { Content = responses["400"].Content };
    }

    private static OpenApiSchema AddForm(OpenApiOperation operation)
    {
        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Required = new HashSet<string> { "file" },
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["file"] = DocumentParts.Binary(
                    "CSV, xlsx, xls, ods, dbf, dbc, Parquet or JSON, also in a zip or gzip."
                ),
            },
        };
        operation.RequestBody!.Content!["multipart/form-data"] = new OpenApiMediaType { Schema = form };
        return form;
    }

    // An example that splits a file runs only as an upload, so it moves there. Otherwise the first is copied.
    private static JsonNode? TakeExampleForForm(IDictionary<string, IOpenApiExample> examples)
    {
        string? splitsFile = examples.Keys.FirstOrDefault(id => examples[id].Value!["each"] is not null);
        if (splitsFile is not null && examples.Remove(splitsFile, out var moved))
            return moved.Value;

        return examples.Values.FirstOrDefault()?.Value;
    }

    private static string WithoutSeries(JsonNode example)
    {
        var request = example.DeepClone().AsObject();
        request.Remove("series");
        foreach (var observation in (request["observations"]?.AsArray() ?? []).OfType<JsonObject>())
        {
            observation.Remove("dates");
            observation.Remove("times");
            observation.Remove("values");
        }

        return request.ToJsonString();
    }
}
