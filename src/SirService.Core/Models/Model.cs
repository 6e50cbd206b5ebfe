namespace SirService.Core.Models;

/// <summary>A checked definition: its compiled structure, and the values and spellings that leave it alone.</summary>
internal sealed record Model(
    ModelDefinition Definition,
    ModelEquations Equations,
    ParameterTable Parameters,
    double[]? DefaultInitial
);
