using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>
/// Looks ahead along what depends only on time, by interval arithmetic, so that no step passes over a switch or a
/// pulse, however brief it is and however quiet the run.
/// </summary>
internal sealed class Lookahead(TimeForcing forcing, ModelInstance instance, TimeGrid grid, Budget budget)
{
    // No step spans more than this share of a curve's whole range.
    private const double MostOfRange = 0.25;

    // Below this share of the run, a switch is looked for only between ends that differ.
    private const double Resolution = 1e-9;

    private double[]? ranges;
    private int rangesVersion;
    private double lastWidth = double.PositiveInfinity;

    /// <summary>Whether a switch holds at this time, as 1 or 0.</summary>
    public double Mode(int index, double time, int cell) =>
        Evaluate(forcing.Switches[index], Interval.Point(time), cell)[0].Low;

    /// <summary>The first time in (<paramref name="from"/>, <paramref name="to"/>] at which a switch has flipped in any cell, or <paramref name="to"/>.</summary>
    public double NextSwitch(double from, double to)
    {
        foreach (var tape in forcing.Switches)
        {
            foreach (int cell in DistinctCells(tape))
                to = FirstFlip(tape, cell, Evaluate(tape, Interval.Point(from), cell)[0].Low, from, to) ?? to;
        }

        return to;
    }

    /// <summary>How far steps may go from <paramref name="from"/> before looking ahead again.</summary>
    public double Horizon(double from, double to)
    {
        if (forcing.Curves.Roots.Length == 0)
            return to;
        if (ranges is null || rangesVersion != instance.Version)
            (ranges, rangesVersion) = (Widths(new(grid.Start, grid.End)), instance.Version);

        double width = Math.Min(to - from, 4 * lastWidth),
            shortest = Resolution * Math.Min(grid.End - grid.Start, Math.Max(1, Math.Abs(from)));
        bool HidesPulse(double[] widths) => widths.Where((each, i) => each > MostOfRange * ranges[i]).Any();
        while (width > shortest && HidesPulse(Widths(new(from, Math.BitDecrement(from + width)))))
            width /= 2;
        if (width >= to - from || from + width <= from)
            return to;
        lastWidth = width;
        return from + width;
    }

    private double[] Widths(Interval span) =>
        [
            .. DistinctCells(forcing.Curves)
                .SelectMany(cell => Evaluate(forcing.Curves, span, cell))
                .Select(range => range.Width),
        ];

    private double? FirstFlip(Tape tape, int cell, double mode, double from, double to)
    {
        budget.Check(from);
        if (Evaluate(tape, new(from, to), cell)[0] is { IsPoint: true } whole && whole.Low == mode)
            return null;

        double middle = from + ((to - from) / 2);
        if (to - from <= Resolution * Math.Min(grid.End - grid.Start, Math.Max(1, Math.Abs(from))))
        {
            bool Flipped(double time) => Evaluate(tape, Interval.Point(time), cell)[0].Low != mode;
            return Flipped(to) ? Bisection.First(from, to, Flipped) : null;
        }

        return FirstFlip(tape, cell, mode, from, middle) ?? FirstFlip(tape, cell, mode, middle, to);
    }

    private IEnumerable<int> DistinctCells(Tape tape) =>
        Enumerable
            .Range(0, instance.Cells)
            .Where(cell =>
                cell == 0
                || tape.Nodes.Any(node => node.Op == Op.Parameter && Parameter(node, cell) != Parameter(node, 0))
            );

    private double Parameter(Expr node, int cell) => instance.Parameters[(node.Index * instance.Cells) + cell];

    private Interval[] Evaluate(Tape tape, Interval time, int cell) =>
        tape.Fold<Interval>(
            (node, a, b, c) =>
                node.Op switch
                {
                    Op.Constant => Interval.Point(node.Value),
                    Op.Time => time,
                    Op.Parameter => Interval.Point(Parameter(node, cell)),
                    Op.Multiply when node.A == node.B => a.Squared(),
                    _ => Interval.Apply(node.Op, a, b, c),
                }
        );
}
