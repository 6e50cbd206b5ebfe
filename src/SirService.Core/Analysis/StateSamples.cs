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
    // Beyond one mixture for each compartment, so that the mixtures alone can show every direction of change.
    private const int ExtraMixtures = 4;

    // A mixture's values are the size of a group times a power of two. An even mixture has the same power throughout;
    // an uneven one draws each from a range that spans some seven orders of magnitude.
    private const int EvenExponent = -1;
    private const int LargestExponent = 2;
    private const int ExponentRange = 24;

    public List<double[]> States => field ??= Make();

    private List<double[]> Make()
    {
        int compartments = instance.Model.Compartments.Length;
        double groupSize = problem.Values.Scale / instance.Groups;
        List<double[]> states = [];
        for (int compartment = 0; compartment < compartments; compartment++)
        {
            double[] state = new double[instance.StateLength];
            state.AsSpan(compartment * instance.Groups, instance.Groups).Fill(groupSize);
            states.Add(state);
        }

        var random = new RandomStream(0, 0);
        for (int mixture = 0; mixture < compartments + ExtraMixtures; mixture++)
        {
            bool isEven = states.Count % 2 == 0;
            double[] state = new double[instance.StateLength];
            for (int i = 0; i < state.Length; i++)
            {
                double value = groupSize * (1 + random.Uniform());
                int exponent = isEven ? EvenExponent : LargestExponent - (int)(ExponentRange * random.Uniform());
                state[i] = Math.ScaleB(value, exponent);
            }

            states.Add(state);
        }

        return states;
    }
}
