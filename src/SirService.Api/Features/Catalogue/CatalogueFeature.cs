using Microsoft.AspNetCore.Http.HttpResults;
using SirService.Api.Examples;
using SirService.Api.Http.Binding;
using SirService.Api.Http.Errors;
using SirService.Api.Http.Languages;
using SirService.Api.Http.Load;
using SirService.Api.OpenApi;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Diseases;
using SirService.Core.Models;

namespace SirService.Api.Features.Catalogue;

internal sealed class CatalogueFeature : IFeature
{
    public void Map(IEndpointRouteBuilder routes)
    {
        var titlesById = ModelCatalogue.Entries.ToDictionary(entry => entry.Id, entry => entry.Title);
        var group = routes.MapGroup("").WithTags(Sections.Catalogue);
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
            .WithMetadata(new PathParameterMetadata("The id of a built-in model.", titlesById))
            .ProducesProblems(404);
        group
            .MapPost("/models/validate", Validate)
            .WithName("validateModel")
            .WithSummary("Check a definition of your own")
            .Takes<ModelDefinition>();
        group
            .MapGet("/diseases", ListDiseases)
            .AllowAnonymous()
            .WithName("listDiseases")
            .WithSummary("List diseases with their published periods, serial interval and R0");

        group
            .MapGet("/examples", ListExamples)
            .AllowAnonymous()
            .WithName("listExamples")
            .WithSummary("List requests that are ready to post");
    }

    private static Ok<ModelReply[]> ListModels(HttpResponse response) =>
        TypedResults.Ok(ModelCatalogue.Entries.Select(WordsFor(response).Of).ToArray());

    private static Ok<ModelReply> GetModel(string id, HttpResponse response)
    {
        if (ModelCatalogue.Find(id) is not { } entry)
            throw new RefusedException(StatusCodes.Status404NotFound, Names.Unknown($"model", id, ModelCatalogue.Ids));

        return TypedResults.Ok(WordsFor(response).Of(entry));
    }

    private static ValueTask<Ok<ValidationReply>> Validate(PostedBody posted, ModelCompiler compiler, Lines lines)
    {
        Ok<ValidationReply> Compile()
        {
            var faults = new Faults();
            var model = compiler.Compile(posted.Json.Bind<ModelDefinition>(faults), faults)
                ?? throw faults.ToException();
            return TypedResults.Ok(new ValidationReply(Valid: true, EquationText.Of(model)));
        }

        var turnstile = lines.ForReading(posted.Json.Bytes.Length).Turnstile;
        return turnstile.PassAsync(() => ValueTask.FromResult(Compile()), posted.Context.RequestAborted);
    }

    private static Ok<Disease[]> ListDiseases(HttpResponse response) =>
        TypedResults.Ok(Array.ConvertAll(DiseaseCatalogue.Entries, WordsFor(response).Of));

    private static Ok<Example[]> ListExamples(HttpResponse response) =>
        TypedResults.Ok(Example.All.Select(WordsFor(response).Of).ToArray());

    private static CatalogueWords WordsFor(HttpResponse response)
    {
        response.DeclareLanguage(Language.Current);
        return new(Language.Current);
    }
}
