using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Analysis;

/// <summary>Looks for equilibria from many fixed starts, where they cannot be found by elimination. It may miss some.</summary>
internal static class EquilibriumSearch
{
    private const int MostStarts = 240,
        FewestStarts = 2;

    // In multiply-adds for one factorisation at each start, so that large systems get few starts.
    private const double Effort = 4e5;

    public static IEnumerable<double[]> Run(ModelInstance instance, SteadyState steady, double[] initial, double scale)
    {
        var model = instance.Model;
        int starts = (int)Math.Clamp(Effort / Math.Pow(initial.Length, 3), FewestStarts, MostStarts);
        var random = new RandomStream(0, 1);
        for (int start = 0; start < starts; start++)
        {
            // Every other start has the initial total; the rest range over sizes, some with compartments left empty.
            bool keepsTotal = start % 2 == 0,
                hasGaps = start % 3 == 2;
            double[] shares =
            [
                .. model.Compartments.Select(_ =>
                    start == 0 ? 1
                    : hasGaps && random.Uniform() < 0.4 ? 0
                    : Math.Pow(random.Uniform(), 1 + (start % 5))
                ),
            ];
            double size = (keepsTotal ? 1 : Math.Pow(10, (7 * random.Uniform()) - 3)) / Math.Max(shares.Sum(), 1e-9);
            double[] state =
            [
                .. Enumerable
                    .Range(0, initial.Length)
                    .Select(i =>
                        size * shares[i / instance.Groups] * (instance.Grouping?.Sizes[i % instance.Groups] ?? scale)
                    ),
            ];
            if (steady.Newton(state, model.HasNoImports && start % 6 != 5))
                yield return state;
        }

        double[] settled = Array.ConvertAll(initial, Math.Abs);
        if (initial.Length <= 100 && steady.Relax(settled, [.. Enumerable.Range(0, initial.Length)]))
            yield return settled;
    }
}
