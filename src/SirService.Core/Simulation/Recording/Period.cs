namespace SirService.Core.Simulation.Recording;

/// <summary>A stretch of time in which an intervention, given by its index, was in force.</summary>
internal sealed record Period(int Intervention, double Start, double End);
