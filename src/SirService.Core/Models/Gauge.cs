using System.Runtime.CompilerServices;
using SirService.Core.Expressions;

namespace SirService.Core.Models;

/// <summary>
/// Expressions read off a state, for each group and for all together. In a total, a part that counts people is summed
/// over the groups (so <c>bedShare * I</c> uses each group's own share), a parameter or contact term that stands
/// outside such a part is averaged by group size, and the rest is computed from those.
/// </summary>
internal sealed class Gauge
{
    // These three serve only a model with groups.
    private readonly GroupKernel? parts;
    private readonly bool[] isSummed = [];
    private readonly Kernel? fromParts;

    public Gauge(ModelForm form, Expr[] expressions)
    {
        var builder = new ExprBuilder();
        PerGroup = form.Compile(expressions, builder);
        if (!form.IsGrouped)
            return;

        var tape = new Tape(expressions);
        double[] degrees = tape.FoldAll<double>(Degree);
        bool CountsPeople(int position) => degrees[position] == 1;

        // Each part becomes an input that is numbered by its position on the tape. Only the outermost ones remain.
        var outer = builder.Rewrite(expressions, (original, rebuilt) =>
        {
            int position = tape.Position(original);
            bool isPart = CountsPeople(position) || original.Op is Op.Parameter or Op.Contact;
            return isPart ? builder.Leaf(Op.Input, position) : rebuilt;
        });
        List<int> positions = [.. new Tape(outer).Nodes.Where(node => node.Op == Op.Input).Select(node => node.Index)];

        var partExpressions = positions.Select(position => tape.Steps[position].Node);
        parts = form.Compile([.. partExpressions.DefaultIfEmpty(Expr.Zero)], builder);
        isSummed = [.. positions.Select(CountsPeople)];

        // The parts' totals are handed to the last kernel as its state.
        Expr AsState(Expr input) => builder.Leaf(Op.State, positions.IndexOf(input.Index));
        fromParts = new Kernel(builder.Rewrite(outer, (_, node) => node.Op == Op.Input ? AsState(node) : node));
    }

    public GroupKernel PerGroup { get; }

    /// <summary>Writes each expression's total for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Totals(ModelInstance instance, double time, ReadOnlySpan<double> state, Span<double> totals)
    {
        if (parts is null)
            instance.Run(PerGroup, time, state, totals);
        else
            TotalsOverGroups(instance, time, state, totals);
    }

    private void TotalsOverGroups(ModelInstance instance, double time, ReadOnlySpan<double> state, Span<double> totals)
    {
        var values = instance.Scratch(parts!.Outputs * instance.Cells);
        instance.Run(parts, time, state, values);
        double everyone = instance.Grouping!.Sizes.Sum();
        for (int part = 0; part < isSummed.Length; part++)
        {
            for (int lane = 0; lane < instance.Lanes; lane++)
            {
                // In place: this index is never beyond one that is still to be read.
                values[(part * instance.Lanes) + lane] = isSummed[part]
                    ? Sum(instance, values, part, lane)
                    : Mean(instance, values, part, lane, everyone);
            }
        }

        fromParts!.Run(time, values, [], totals, instance.Lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Sum(ModelInstance instance, ReadOnlySpan<double> values, int part, int lane)
    {
        double sum = values[instance.At(part, 0, lane)];
        for (int group = 1; group < instance.Groups; group++)
            sum += values[instance.At(part, group, lane)];
        return sum;
    }

    // Taken around the first group, which keeps it exact where all groups agree.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Mean(ModelInstance instance, ReadOnlySpan<double> values, int part, int lane, double everyone)
    {
        double[] sizes = instance.Grouping!.Sizes;
        double first = values[instance.At(part, 0, lane)];
        double mean = first;
        for (int group = 1; group < instance.Groups; group++)
            mean += (values[instance.At(part, group, lane)] - first) * Arithmetic.Share(sizes[group], everyone);
        return mean;
    }

    // The power of k by which a value changes when every compartment is multiplied by k; NaN where there is none.
    private static double Degree(Expr node, double a, double b, double c)
    {
        if (!node.UsesState)
            return 0;

        return node.Op switch
        {
            Op.State => 1,
            Op.Contact or Op.Negate => a,
            Op.Add or Op.Subtract when a == b => a,
            Op.Multiply => a + b,
            Op.Divide or Op.Share => a - b,
            Op.If when !node.A!.UsesState => DegreeOfChoice(node, b, c),
            _ => double.NaN,
        };
    }

    // A branch that is 0 fits any degree.
    private static double DegreeOfChoice(Expr choice, double whenTrue, double whenFalse)
    {
        if (choice.B!.IsZero)
            return whenFalse;

        return choice.C!.IsZero || whenTrue == whenFalse ? whenTrue : double.NaN;
    }
}
