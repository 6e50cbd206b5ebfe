using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Reproduction;

/// <summary>
/// The spectral radius of F / V at any state, over the compartments where infection enters. V is inverted group by
/// group, and only when it changes, so a point costs a few products with the contact matrix.
/// </summary>
internal sealed class NextGeneration
{
    private readonly ModelInstance instance;
    private readonly Transmission transmission;
    private readonly Linearization f,
        v;
    private readonly int entrances,
        size;
    private readonly bool isCoupled,
        isSteady;
    private readonly double[] fValues,
        vValues,
        matrix,
        stays,
        reach,
        susceptibility;
    private readonly PerronRoot[] roots;
    private readonly LuSolver transitions;
    private int staysVersion = -1;

    public NextGeneration(ModelInstance instance)
    {
        (this.instance, transmission) = (instance, instance.Form.Transmission);
        (f, v, entrances) = (transmission.NewInfections, transmission.Transitions, transmission.Entrances.Length);
        (size, isCoupled, isSteady) = (
            entrances * instance.Groups,
            v.ByContact.Length > 0,
            (v.Kernel.Main.Uses & (Uses.State | Uses.Time)) == 0
        );
        (fValues, vValues, matrix) = (
            new double[f.Kernel.Outputs * instance.Cells],
            new double[v.Kernel.Outputs * instance.Cells],
            new double[size * size]
        );
        (stays, reach, susceptibility) = (
            new double[instance.Cells * entrances * v.Columns],
            new double[f.ContactTerms],
            new double[f.ContactTerms > 0 ? instance.Groups : 0]
        );
        transitions = new LuSolver(isCoupled ? v.Columns * instance.Groups : v.Columns);
        roots = new PerronRoot[instance.Lanes];
        for (int lane = 0; lane < roots.Length; lane++)
            roots[lane] = new PerronRoot(size);
    }

    /// <summary>For a single member, to full precision.</summary>
    public double ReproductionNumber(double time, ReadOnlySpan<double> state, ReadOnlySpan<double> divisorState)
    {
        double result = 0;
        ReproductionNumbers(time, state, divisorState, 1e-14, new Span<double>(ref result));
        return result;
    }

    /// <summary>One result for each lane; NaN where an infection never ends. Divisors are read from <paramref name="divisorState"/>.</summary>
    public void ReproductionNumbers(
        double time,
        ReadOnlySpan<double> state,
        ReadOnlySpan<double> divisorState,
        double tolerance,
        Span<double> results
    )
    {
        divisorState[..instance.StateLength].CopyTo(instance.Held);
        instance.Run(f.Kernel, time, state, fValues);
        if (!isSteady || staysVersion != instance.Version)
        {
            instance.Run(v.Kernel, time, state, vValues);
            for (int cell = 0; !isCoupled && cell < instance.Cells; cell++)
                FindStays(cell);
            staysVersion = instance.Version;
        }

        for (int lane = 0; lane < results.Length; lane++)
        {
            if (size == 1 && instance.Grouping is null)
            {
                results[lane] = OfOneEntrance(lane);
                continue;
            }

            if (isCoupled)
                FillDensely(lane);
            else
                FillByGroup(lane);
            results[lane] = size == 0 ? 0 : roots[lane].Of(matrix, tolerance);
        }
    }

    /// <summary>The dominant eigenvalue of F - V, for a single member.</summary>
    public double GrowthRate(double time, ReadOnlySpan<double> state)
    {
        var growth = transmission.Growth;
        int order = growth.Rows * instance.Groups;
        double[] jacobian = new double[order * order];
        state[..instance.StateLength].CopyTo(instance.Held);
        growth.Assemble(instance, instance.Run(growth.Kernel, time, state), 0, jacobian);
        double rate = new PerronRoot(order).Of(jacobian, 1e-15);

        // At the threshold F and V cancel, and what is left is rounding.
        double scale = Math.Max(
            Dense.LargestMagnitude(jacobian),
            Dense.LargestMagnitude(instance.Run(v.Kernel, time, state))
        );
        return Math.Abs(rate) <= 1e-14 * scale ? 0 : rate;
    }

    // The time that someone who enters at each entrance goes on to spend in each compartment: columns of V's inverse.
    private void FindStays(int cell)
    {
        Array.Clear(transitions.Matrix);
        foreach (var (row, column, slot) in v.Local)
            transitions.Matrix[(row * v.Columns) + column] = vValues[(slot * instance.Cells) + cell];
        bool ends = transitions.Factor();
        for (int entrance = 0; entrance < entrances; entrance++)
        {
            var stay = Stay(cell, entrance);
            stay.Fill(ends ? 0 : double.NaN);
            if (!ends)
                continue;
            stay[transmission.Entrances[entrance]] = 1;
            transitions.Solve(stay);
        }
    }

    private Span<double> Stay(int cell, int entrance) =>
        stays.AsSpan(((cell * entrances) + entrance) * v.Columns, v.Columns);

    // The usual case, in which the matrix is a single number.
    private double OfOneEntrance(int lane)
    {
        double infections = 0;
        foreach (var (_, column, slot) in f.Local)
            infections += fValues[(slot * instance.Lanes) + lane] * stays[(lane * v.Columns) + column];
        return infections;
    }

    // Column (b, h) holds whom one person infects who entered at b in group h.
    private void FillByGroup(int lane)
    {
        int groups = instance.Groups;
        matrix.AsSpan().Clear();
        for (int b = 0; b < entrances; b++)
        {
            for (int h = 0; h < groups; h++)
            {
                var stay = Stay((h * instance.Lanes) + lane, b);
                var infected = matrix.AsSpan(((b * groups) + h) * size, size);
                foreach (var (row, column, slot) in f.Local)
                    infected[(row * groups) + h] += fValues[instance.At(slot, h, lane)] * stay[column];
                if (reach.Length > 0)
                    AddContacts(lane, h, stay, infected);
            }
        }
    }

    private void AddContacts(int lane, int h, Span<double> stay, Span<double> infected)
    {
        int groups = instance.Groups;
        Array.Clear(reach);
        foreach (var (term, column, slot) in f.OfShares)
            reach[term] += fValues[instance.At(slot, h, lane)] * stay[column];
        foreach (var (row, term, slot) in f.ByContact)
        {
            var own = instance.Lanes == 1 ? fValues.AsSpan(slot * groups, groups) : susceptibility;
            for (int g = 0; instance.Lanes > 1 && g < groups; g++)
                own[g] = fValues[instance.At(slot, g, lane)];
            Dense.AddProduct(
                infected.Slice(row * groups, groups),
                reach[term],
                own,
                instance.Grouping!.ContactsByColumn.AsSpan(h * groups, groups)
            );
        }
    }

    // Where contact also moves the infected on, as in reinfection, V joins the groups and is inverted whole.
    private void FillDensely(int lane)
    {
        int groups = instance.Groups,
            order = v.Columns * groups;
        var scratch = instance.Scratch((size + 1) * order);
        Span<double> stay = scratch[..order],
            newInfections = scratch[order..];
        f.Assemble(instance, fValues, lane, newInfections);
        v.Assemble(instance, vValues, lane, transitions.Matrix);
        Array.Fill(matrix, double.NaN);
        if (!transitions.Factor())
            return;
        for (int column = 0; column < size; column++)
        {
            stay.Clear();
            stay[(transmission.Entrances[column / groups] * groups) + (column % groups)] = 1;
            transitions.Solve(stay);
            for (int row = 0; row < size; row++)
                matrix[(column * size) + row] = Dense.Dot(newInfections.Slice(row * order, order), stay);
        }
    }
}
