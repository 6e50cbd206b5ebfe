namespace SirService.Tests;

/// <summary>A table for any container, and how to ask for its series.</summary>
/// <param name="Rows">The header first.</param>
/// <param name="Options">Those that read it, apart from the choice of a place.</param>
/// <param name="OnePlace">The options that give one series.</param>
/// <param name="Each">What a job splits it by.</param>
internal sealed record FuzzTable(string[][] Rows, string Options, string OnePlace, string Each);
