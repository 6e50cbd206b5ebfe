namespace SirService.Core.Simulation.Recording;

/// <summary>The peaks and totals of one member.</summary>
internal interface ISummary
{
    double TotalInfections { get; }

    Peak PeakOf(int compartment);

    double Final(int compartment);
}
