using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Problems;

/// <summary>The time scale of a model, found without running it.</summary>
internal static class Pace
{
    // A rate outside these bounds gives no time scale to compute with.
    private const double SlowestUsableRate = 1e-100;
    private const double FastestUsableRate = 1e100;

    /// <summary>Per person, at a state in which every compartment holds somebody, so that every flow runs.</summary>
    public static double FastestRate(ModelInstance instance, Member values, double time)
    {
        double scale = values.Scale;
        double evenShare = scale / values.Initial.Length;
        double[] mixed = Array.ConvertAll(values.Initial, value => Math.Abs(value) + evenShare);
        double[] turnover = instance.Run(instance.Form.Turnover, time, mixed);
        double rate = Dense.LargestMagnitude(turnover) / scale;
        return rate is > SlowestUsableRate and < FastestUsableRate ? rate : 1;
    }
}
