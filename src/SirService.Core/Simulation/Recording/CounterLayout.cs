using SirService.Core.Models;

namespace SirService.Core.Simulation.Recording;

/// <summary>
/// Where the counters stand among a run's variables. After the compartments come new infections, if the model is an
/// epidemic, and then each flow of the output plan.
/// </summary>
internal static class CounterLayout
{
    public static int Infections(ModelEquations model) => model.Compartments.Length;

    public static int FirstFlow(ModelEquations model) => model.Compartments.Length + (model.IsEpidemic ? 1 : 0);
}
