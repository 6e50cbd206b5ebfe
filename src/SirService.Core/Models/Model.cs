namespace SirService.Core.Models;

/// <summary>A checked definition: its compiled structure, with the values and spellings that do not affect the code.</summary>
internal sealed record Model(
    ModelDefinition Definition,
    ModelEquations Equations,
    ParameterTable Parameters,
    double[]? DefaultInitial
);
