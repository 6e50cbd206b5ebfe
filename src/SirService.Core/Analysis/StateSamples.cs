using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;

namespace SirService.Core.Analysis;

/// <summary>
/// States at which to try a model, to learn what holds at these parameter values: each compartment alone, which shows
/// slow terms that fast ones would drown, then fixed pseudo-random mixtures over many orders of size.
/// </summary>
internal sealed class StateSamples(Problem problem, ModelInstance instance)
{
    private const int ExtraMixtures = 4;

    public List<double[]> States => field ??= Make();

    private List<double[]> Make()
    {
        int count = instance.Model.Compartments.Length,
            groups = instance.Groups;
        double size = problem.Values.Scale / groups;
        var random = new RandomStream(0, 0);
        List<double[]> states = [];
        for (int k = 0; k < (2 * count) + ExtraMixtures; k++)
        {
            double[] state = new double[count * groups];
            if (k < count)
                state.AsSpan(k * groups, groups).Fill(size);
            for (int i = 0; k >= count && i < state.Length; i++)
                state[i] = Math.ScaleB(
                    size * (1 + random.Uniform()),
                    k % 2 == 0 ? -1 : 2 - (int)(24 * random.Uniform())
                );
            states.Add(state);
        }

        return states;
    }
}
