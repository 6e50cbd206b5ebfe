using System.Runtime.CompilerServices;
using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Reproduction;

/// <summary>
/// The time that someone who is infected at each entrance goes on to spend in each compartment: columns of V's
/// inverse, taken in each cell by itself.
/// </summary>
internal sealed class StayTimes
{
    private readonly Linearization.Entry[] entriesOfV;
    private readonly int[] entrances;
    private readonly int compartments;
    private readonly int cells;
    private readonly LuSolver solver;
    private readonly double[] times;

    public StayTimes(Transmission transmission, int cells)
    {
        this.cells = cells;
        entriesOfV = transmission.Transitions.Local;
        entrances = transmission.Entrances;
        compartments = transmission.Transitions.Columns;
        solver = new LuSolver(compartments);
        times = new double[cells * entrances.Length * compartments];
    }

    /// <summary>One time for each compartment of V; NaN where an infection never ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> After(int entrance, int cell) =>
        times.AsSpan(((cell * entrances.Length) + entrance) * compartments, compartments);

    /// <param name="vValues">What the kernel of V gave.</param>
    public void Update(double[] vValues)
    {
        for (int cell = 0; cell < cells; cell++)
            UpdateCell(cell, vValues);
    }

    private void UpdateCell(int cell, double[] vValues)
    {
        Array.Clear(solver.Matrix);
        foreach (var (row, column, slot) in entriesOfV)
            solver.Matrix[(row * compartments) + column] = vValues[(slot * cells) + cell];

        bool infectionEnds = solver.Factor();
        for (int entrance = 0; entrance < entrances.Length; entrance++)
        {
            var stay = After(entrance, cell);
            if (infectionEnds)
            {
                stay.Clear();
                stay[entrances[entrance]] = 1;
                solver.Solve(stay);
            }
            else
            {
                stay.Fill(double.NaN);
            }
        }
    }
}
