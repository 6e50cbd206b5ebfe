using Microsoft.AspNetCore.Http.HttpResults;
using SirService.Api.Requests;
using SirService.Core;
using SirService.Core.Models;

namespace SirService.Api.Catalogue;

/// <summary>A built-in model.</summary>
/// <param name="Id">What to give as <c>model</c>.</param>
/// <param name="Title">Its usual name.</param>
/// <param name="Description">What it describes.</param>
/// <param name="Definition">The model as data. It can be changed and posted back as <c>definition</c>.</param>
/// <param name="Equations">The derivative of each compartment, per unit of time.</param>
internal sealed record ModelReply(
    string Id,
    string Title,
    string Description,
    ModelDefinition Definition,
    Dictionary<string, string> Equations
);

/// <summary>A definition without faults.</summary>
/// <param name="Valid">Always true; a faulty definition gets status 400.</param>
/// <param name="Equations">The derivative of each compartment, per unit of time.</param>
internal sealed record ValidationReply(bool Valid, Dictionary<string, string> Equations);

internal static class CatalogueEndpoints
{
    public static void MapCatalogue(this IEndpointRouteBuilder routes)
    {
        var group = routes.MapGroup("").WithTags("Catalogue");
        group
            .MapGet("/models", ListModels)
            .AllowAnonymous()
            .WithName("listModels")
            .WithSummary("List the built-in models");
        group
            .MapGet("/models/{id}", GetModel)
            .AllowAnonymous()
            .WithName("getModel")
            .WithSummary("Get a built-in model's definition and equations")
            .ProducesProblems(404);
        group
            .MapPost("/models/validate", Validate)
            .WithName("validateModel")
            .WithSummary("Check a definition of your own")
            .Takes<ModelDefinition>();
        group
            .MapGet("/examples", ListExamples)
            .AllowAnonymous()
            .WithName("listExamples")
            .WithSummary("List requests that are ready to post");
    }

    private static Ok<ModelReply[]> ListModels() => TypedResults.Ok(ModelCatalogue.Entries.Select(Describe).ToArray());

    private static Ok<ModelReply> GetModel(string id) =>
        TypedResults.Ok(
            Describe(
                ModelCatalogue.Find(id)
                    ?? throw new BadHttpRequestException(Names.Unknown("model", id, ModelCatalogue.Ids), 404)
            )
        );

    private static Ok<ValidationReply> Validate(Posted<ModelDefinition> request, ModelCompiler compiler) =>
        TypedResults.Ok(
            new ValidationReply(
                true,
                EquationText.Of(compiler.Compile(request.Value, request.Faults) ?? throw request.Faults.ToException())
            )
        );

    private static Ok<IReadOnlyList<Example>> ListExamples() => TypedResults.Ok(Example.All);

    private static ModelReply Describe(CatalogueEntry entry) =>
        new(entry.Id, entry.Title, entry.Description, entry.Model.Definition, EquationText.Of(entry.Model));
}
