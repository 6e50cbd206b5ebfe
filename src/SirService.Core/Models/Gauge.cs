using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>
/// Expressions read off a state, for each group and for all together. In a total, a part that counts people is summed
/// over the groups (so <c>bedShare * I</c> uses each group's own share), a parameter or contact term that stands
/// outside such a part is averaged by group size, and the rest is computed from those.
/// </summary>
internal sealed class Gauge
{
    private readonly GroupKernel? parts;
    private readonly Kernel? fromParts;
    private readonly bool[] isSummed = [];

    public Gauge(ModelForm form, Expr[] expressions)
    {
        var builder = new ExprBuilder();
        PerGroup = form.Compile(expressions, builder);
        if (!form.IsGrouped)
            return;

        var tape = new Tape(expressions);
        double[] degrees = tape.FoldAll<double>(Degree);
        var outer = builder.Rewrite(expressions, (original, rebuilt) =>
            degrees[tape.Position(original)] == 1 || original.Op is Op.Parameter or Op.Contact
                ? builder.Leaf(Op.Input, tape.Position(original))
                : rebuilt
        );
        List<int> needed = [.. new Tape(outer).Nodes.Where(node => node.Op == Op.Input).Select(node => node.Index)];
        isSummed = [.. needed.Select(position => degrees[position] == 1)];
        parts = form.Compile(
            [.. needed.Select(position => tape.Steps[position].Node).DefaultIfEmpty(Expr.Zero)],
            builder
        );
        fromParts = new Kernel(
            builder.Rewrite(outer, (_, node) =>
                node.Op == Op.Input ? builder.Leaf(Op.State, needed.IndexOf(node.Index)) : node
            )
        );
    }

    public GroupKernel PerGroup { get; }

    /// <summary>Writes each expression's total for each lane.</summary>
    public void Totals(ModelInstance instance, double time, ReadOnlySpan<double> state, Span<double> totals)
    {
        if (parts is null)
        {
            instance.Run(PerGroup, time, state, totals);
            return;
        }

        var values = instance.Scratch(parts.Outputs * instance.Cells);
        instance.Run(parts, time, state, values);
        double[] sizes = instance.Grouping!.Sizes;
        double everyone = sizes.Sum();
        for (int part = 0; part < isSummed.Length; part++)
        {
            for (int lane = 0; lane < instance.Lanes; lane++)
            {
                // A mean is taken around the first group, which keeps it exact where all groups agree.
                double first = values[instance.At(part, 0, lane)],
                    total = first;
                for (int g = 1; g < instance.Groups; g++)
                {
                    double value = values[instance.At(part, g, lane)];
                    total += isSummed[part] ? value : (value - first) * Arithmetic.Share(sizes[g], everyone);
                }

                // In place: this index is never beyond one that is still to be read.
                values[(part * instance.Lanes) + lane] = total;
            }
        }

        fromParts!.Run(time, values, [], totals, instance.Lanes);
    }

    // The power of k by which a value changes when every compartment is multiplied by k; NaN where there is none.
    private static double Degree(Expr node, double a, double b, double c) =>
        node.Op switch
        {
            _ when !node.UsesState => 0,
            Op.State => 1,
            Op.Contact or Op.Negate => a,
            Op.Add or Op.Subtract => a == b ? a : double.NaN,
            Op.Multiply => a + b,
            Op.Divide or Op.Share => a - b,
            Op.If when !node.A!.UsesState && (b == c || node.B!.IsZero || node.C!.IsZero) => node.B!.IsZero ? c : b,
            _ => double.NaN,
        };
}
