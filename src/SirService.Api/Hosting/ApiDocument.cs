using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.OpenApi;
using SirService.Api.Features.Jobs;
using SirService.Api.Http.Json;
using SirService.Api.OpenApi;
using SirService.Core;
using SirService.Tables.Reading;

namespace SirService.Api.Hosting;

/// <summary>The OpenAPI document and Swagger UI, on in every environment.</summary>
internal static class ApiDocument
{
    public static WebApplicationBuilder AddApiDocument(this WebApplicationBuilder builder)
    {
        // Swashbuckle takes the spelling of enums from MVC's options, even for a minimal API.
        builder.Services.Configure<Microsoft.AspNetCore.Mvc.JsonOptions>(json =>
            json.JsonSerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower))
        );
        builder
            .Services.AddEndpointsApiExplorer()
            .AddSwaggerGen(document =>
            {
                document.SwaggerDoc(
                    "v1",
                    new OpenApiInfo
                    {
                        Title = "SirService",
                        Version = "v1",
                        Description =
                            "Simulates and analyses compartmental epidemic models. Open an operation, press **Try it out**, pick an example and press **Execute**.",
                    }
                );
                document.IncludeXmlComments(typeof(ApiDocument).Assembly);
                document.IncludeXmlComments(typeof(Limits).Assembly);
                document.IncludeXmlComments(typeof(ReadOptions).Assembly);
                document.UseInlineDefinitionsForEnums();
                document.UseAllOfToExtendReferenceSchemas();
                document.MapType<Column>(() =>
                    new OpenApiSchema
                    {
                        Type = JsonSchemaType.Array,
                        Items = new OpenApiSchema { Type = JsonSchemaType.Number | JsonSchemaType.Null },
                    }
                );
                document.MapType<JsonElement>(() => new OpenApiSchema { Type = JsonSchemaType.Object });
                document.MapType<RawJson>(() => new OpenApiSchema { Type = JsonSchemaType.Object });
                document.CustomSchemaIds(type =>
                    type.GenericTypeArguments is [var figure]
                        ? $"{(figure.IsValueType ? "Correlated" : "Spread")}{type.Name.Split('`')[0]}"
                        : type.Name
                );
                document.DocumentFilter<Sections>();
                document.SchemaFilter<UnwrappedDescriptions>();
                document.SchemaFilter<JobRequestDescriptions>();
                document.SchemaFilter<NullabilityFilter>();
                document.OperationFilter<OperationDetails>();
                document.OperationFilter<AccessDetails>();
                document.DocumentFilter<AccessDetails>();
            });
        return builder;
    }

    public static void UseApiDocument(this WebApplication app)
    {
        app.UseSwagger(swagger => swagger.OpenApiVersion = OpenApiSpecVersion.OpenApi3_1);
        app.UseSwaggerUI(ui =>
        {
            ui.DocumentTitle = "SirService API";
            ui.SwaggerEndpoint("v1/swagger.json", "SirService");
            ui.DisplayRequestDuration();

            // Colouring a reply of thousands of numbers freezes the page.
            ui.ConfigObject.AdditionalItems["syntaxHighlight"] = false;
        });
    }
}
