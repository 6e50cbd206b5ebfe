namespace SirService.Core.Simulation.Recording;

/// <summary>A compartment that a fixed step took below zero, though its exact solution never goes there.</summary>
/// <param name="Compartment">As a message names it, with its group.</param>
/// <param name="Time">The end of that step.</param>
internal sealed record NegativeValue(Phrase Compartment, double Time);
