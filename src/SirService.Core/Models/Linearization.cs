using SirService.Core.Expressions;
using SirService.Core.Numerics;

namespace SirService.Core.Models;

/// <summary>
/// Exact derivatives of some expressions by some variables. With groups it keeps the three factors of the chain rule
/// apart (a group's own state, its contact terms, the shares behind them), so the code does not grow with the groups.
/// </summary>
internal sealed class Linearization
{
    private const int MostEntries = 1_000_000;

    private readonly Dictionary<Expr, int> slots = [];
    private int entries;

    public Linearization(ModelForm form, Expr[] rows, Op variable, int[] columns)
    {
        var builder = new ExprBuilder();
        var (lowered, shares) = form.LowerContacts(rows, builder);
        var tape = new Tape(lowered);
        (Rows, Columns, ContactTerms) = (rows.Length, columns.Length, shares.Length);
        Local = Differentiate(tape, variable, columns, builder);
        OfShares = Differentiate(new Tape(shares), variable, columns, builder);
        ByContact =
        [
            .. Differentiate(tape, Op.Input, [.. Enumerable.Range(form.FirstContact, shares.Length)], builder)
                .Where(entry => Array.Exists(OfShares, share => share.Row == entry.Column)),
        ];
        Kernel = new GroupKernel([.. slots.Keys.DefaultIfEmpty(Expr.Zero)], shares, form.FirstContact);
    }

    public int Rows { get; }

    public int Columns { get; }

    public int ContactTerms { get; }

    /// <summary>Each row by each column, within one group.</summary>
    public Entry[] Local { get; }

    /// <summary>Each row by each contact term.</summary>
    public Entry[] ByContact { get; }

    /// <summary>Each contact term's share by each column.</summary>
    public Entry[] OfShares { get; }

    /// <summary>Gives the value of every slot.</summary>
    public GroupKernel Kernel { get; }

    /// <summary>Writes one lane's matrix row after row, with variable v of group g at index <c>v * groups + g</c>.</summary>
    public void Assemble(ModelInstance instance, ReadOnlySpan<double> values, int lane, Span<double> matrix)
    {
        int groups = instance.Groups,
            width = Columns * groups;
        matrix[..(Rows * groups * width)].Clear();
        foreach (var (row, column, slot) in Local)
        {
            for (int g = 0; g < groups; g++)
                matrix[(((row * groups) + g) * width) + (column * groups) + g] = values[instance.At(slot, g, lane)];
        }

        Span<double> reach = ByContact.Length == 0 ? [] : new double[groups];
        foreach (var (row, term, slot) in ByContact)
        {
            foreach (var (_, column, shareSlot) in OfShares.Where(share => share.Row == term))
            {
                for (int g = 0; g < groups; g++)
                {
                    for (int h = 0; h < groups; h++)
                        reach[h] =
                            instance.Grouping!.Contacts[(g * groups) + h] * values[instance.At(shareSlot, h, lane)];
                    Dense.AddScaled(
                        matrix.Slice((((row * groups) + g) * width) + (column * groups), groups),
                        values[instance.At(slot, g, lane)],
                        reach
                    );
                }
            }
        }
    }

    private Entry[] Differentiate(Tape tape, Op variable, int[] columns, ExprBuilder builder)
    {
        List<Entry> found = [];
        HashSet<int> present = [.. tape.Nodes.Where(node => node.Op == variable).Select(node => node.Index)];
        foreach (var (column, index) in columns.Index().Where(column => present.Contains(column.Item)))
        {
            foreach (
                var (row, derivative) in Derivative
                    .Of(tape, variable, index, builder)
                    .Index()
                    .Where(entry => !entry.Item.IsZero)
            )
            {
                if (++entries > MostEntries)
                    throw new NotComputableException(
                        Failure.TooLarge,
                        null,
                        $"The model's Jacobian has more than {MostEntries} entries. Use groups for its repeated parts."
                    );
                slots.TryAdd(derivative, slots.Count);
                found.Add(new(row, column, slots[derivative]));
            }
        }

        return [.. found];
    }

    /// <summary>A derivative that is not identically zero, and which output of the kernel holds it.</summary>
    internal readonly record struct Entry(int Row, int Column, int Slot);
}
