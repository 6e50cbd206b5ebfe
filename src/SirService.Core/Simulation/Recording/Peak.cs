namespace SirService.Core.Simulation.Recording;

/// <summary>The highest value of a compartment, and when it was reached.</summary>
internal readonly record struct Peak(double Time, double Value);
