using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Analysis;

/// <summary>A weighted sum of one group's compartments that never changes.</summary>
/// <param name="Group">The group whose compartments are summed.</param>
/// <param name="Weights">One for each compartment.</param>
/// <param name="Pivot">A compartment that stands in no other law of this group, and whose equation this law can replace.</param>
/// <param name="Total">The sum at the initial state.</param>
internal sealed record ConservationLaw(int Group, double[] Weights, int Pivot, double Total);

/// <summary>Finds the totals that a model conserves at these parameter values: the null space of its sampled derivatives.</summary>
internal static class ConservationLaws
{
    // A derivative this small beside its own terms is their rounding.
    private const double Rounding = 1e-13;

    public static List<ConservationLaw> Find(
        ModelInstance instance,
        StateSamples samples,
        double[] initial,
        double time
    )
    {
        int count = instance.Model.Compartments.Length,
            groups = instance.Groups;
        var tried = samples.States.ConvertAll(state =>
            (
                Slopes: instance.Run(instance.Form.Dynamics.Kernel, time, state),
                Turnover: instance.Run(instance.Form.Turnover, time, state)
            )
        );
        tried.RemoveAll(sample => !Array.TrueForAll(sample.Turnover, double.IsFinite));

        List<ConservationLaw> laws = [];
        for (int g = 0; g < groups && tried.Count >= count; g++)
        {
            double[] scales = new double[count];
            for (int i = 0; i < count; i++)
            {
                foreach (var (_, turnover) in tried)
                    scales[i] = Math.Max(scales[i], turnover[(i * groups) + g]);
                scales[i] = scales[i] > 0 ? scales[i] : 1;
            }

            var rows = tried.ConvertAll(sample => Normalize(sample.Slopes, sample.Turnover, scales, g, groups));
            foreach (var (weights, pivot) in NullSpace(rows, scales))
            {
                double total = 0;
                for (int i = 0; i < count; i++)
                    total += weights[i] * initial[(i * groups) + g];
                laws.Add(new(g, weights, pivot, total));
            }
        }

        return laws;
    }

    private static double[] Normalize(double[] slopes, double[] turnover, double[] scales, int group, int groups)
    {
        double size = 0;
        for (int i = 0; i < scales.Length; i++)
            size = Math.Max(size, turnover[(i * groups) + group] / scales[i]);
        double[] row = new double[scales.Length];
        for (int i = 0; size > 0 && i < row.Length; i++)
            row[i] = slopes[(i * groups) + group] / scales[i] / size;
        return row;
    }

    // Gauss-Jordan elimination with full pivoting; each column left without a pivot gives one law.
    private static IEnumerable<(double[] Weights, int Pivot)> NullSpace(List<double[]> rows, double[] scales)
    {
        var pivotRows = new double[]?[scales.Length];
        for (int rank = 0; ; rank++)
        {
            var (bestRow, bestColumn, largest) = (-1, -1, Rounding * scales.Length);
            for (int r = rank; r < rows.Count; r++)
            {
                for (int c = 0; c < scales.Length; c++)
                {
                    if (pivotRows[c] is null && Math.Abs(rows[r][c]) > largest)
                        (bestRow, bestColumn, largest) = (r, c, Math.Abs(rows[r][c]));
                }
            }

            if (bestRow < 0)
                break;
            (rows[rank], rows[bestRow]) = (rows[bestRow], rows[rank]);
            double[] pivot = pivotRows[bestColumn] = rows[rank];
            foreach (double[] row in rows)
            {
                if (row != pivot)
                    Dense.AddScaled(row, -row[bestColumn] / pivot[bestColumn], pivot);
            }
        }

        for (int free = 0; free < scales.Length; free++)
        {
            if (pivotRows[free] is not null)
                continue;
            double[] weights = new double[scales.Length];
            for (int c = 0; c < weights.Length; c++)
            {
                double scaled = c == free ? 1
                    : pivotRows[c] is { } row ? -row[free] / row[c]
                    : 0,
                    weight = scaled * scales[free] / scales[c];

                // Nearly every law counts people, with weights of exactly 0 and 1.
                weights[c] =
                    Math.Abs(weight - 1) < 1e-7 ? 1
                    : Math.Abs(scaled) < 1e-10 ? 0
                    : weight;
            }

            yield return (weights, free);
        }
    }
}
