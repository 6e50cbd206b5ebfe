using SirService.Core;

namespace SirService.Api.Features.Catalogue;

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
