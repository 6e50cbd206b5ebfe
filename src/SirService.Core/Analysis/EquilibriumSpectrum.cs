using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Analysis;

/// <summary>The eigenvalues at an equilibrium, without the zeros of conserved totals and without rounding noise.</summary>
internal static class EquilibriumSpectrum
{
    private const double Rounding = 1e-13;

    public static LocalBehaviour? At(
        ModelInstance instance,
        SteadyState steady,
        double[] state,
        double time,
        int conserved
    )
    {
        var values = OfAlikeGroups(instance, state, time)
            ?? Spectrum.Of(steady.Jacobian(state)[..(state.Length * state.Length)], state.Length);
        if (values is null)
            return null;

        // A zero that comes of terms cancelling is as large as their rounding, so those terms set the scale too.
        double[] turnover = instance.Run(instance.Form.Turnover, time, state);
        double fastest = Math.Max(
            values.Max(value => value.Magnitude),
            turnover.Select((flow, i) => state[i] > 0 ? flow / state[i] : 0).Max()
        );
        Complex Clean(Complex value) =>
            new(
                Math.Abs(value.Real) <= (Rounding * fastest) + (1e-11 * Math.Abs(value.Imaginary)) ? 0 : value.Real,
                Math.Abs(value.Imaginary) <= (Rounding * fastest) + (1e-7 * Math.Abs(value.Real)) ? 0 : value.Imaginary
            );
        return new([
            .. values
                .OrderBy(value => value.Magnitude)
                .Skip(conserved)
                .Select(Clean)
                .OrderByDescending(value => value.Real)
                .ThenByDescending(value => value.Imaginary),
        ]);
    }

    // Where all groups are alike per head, the Jacobian is similar to I (x) A + C (x) B, whose eigenvalues are those of
    // A + m B for each eigenvalue m of the contact matrix C. That replaces one large decomposition with many tiny ones.
    private static List<Complex>? OfAlikeGroups(ModelInstance instance, double[] state, double time)
    {
        if (instance.Grouping is not { } grouping || grouping.Sizes.Min() <= 0)
            return null;
        var jacobian = instance.Form.Dynamics.Jacobian;
        double[] values = instance.Run(jacobian.Kernel, time, state);
        int count = jacobian.Columns;
        Matrix<double>? Shared(Linearization.Entry[] entries, int rows, int columns, double power)
        {
            var matrix = Matrix<double>.Build.Dense(rows, columns);
            foreach (var (row, column, slot) in entries.Where(entry => entry.Row < rows))
            {
                double PerHead(int g) => values[instance.At(slot, g, 0)] * Math.Pow(grouping.Sizes[g], power);
                double first = matrix[row, column] = PerHead(0);
                if (
                    !Enumerable
                        .Range(0, grouping.Count)
                        .All(g => Math.Abs(PerHead(g) - first) <= 1e-12 * Math.Abs(first))
                )
                    return null;
            }

            return matrix;
        }

        if (
            jacobian.ContactTerms == 0
            || Shared(jacobian.Local, count, count, 0) is not { } local
            || Shared(jacobian.ByContact, count, jacobian.ContactTerms, -1) is not { } byContact
            || Shared(jacobian.OfShares, jacobian.ContactTerms, count, 1) is not { } ofShares
            || Spectrum.Of(grouping.Contacts, grouping.Count) is not { } mixing
        )
            return null;

        var coupling = byContact * ofShares;
        var blocks = Graph.Components(count, (i, j) => local[i, j] != 0 || coupling[i, j] != 0);
        return
        [
            .. mixing.SelectMany(m =>
                blocks.SelectMany(block =>
                    Spectrum.Of(
                        Matrix<Complex>.Build.Dense(block.Length, block.Length, (i, j) =>
                            local[block[i], block[j]] + (m * coupling[block[i], block[j]])
                        )
                    )
                )
            ),
        ];
    }
}
