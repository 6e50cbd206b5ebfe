using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Models;

/// <summary>
/// A model with its values, for one thread. It holds one member in each lane, and a cell is one group of one member:
/// variable v of group g in a lane stands at <see cref="At"/>, in states and inputs alike.
/// </summary>
internal sealed class ModelInstance
{
    private readonly int firstHeld;
    private double[] inputs,
        shares = [],
        scratch = [];

    public ModelInstance(ModelEquations model, Grouping? grouping, int lanes = 1)
    {
        (Form, Grouping, Groups, Lanes) = (model.Form(grouping is not null), grouping, grouping?.Count ?? 1, lanes);
        (Cells, StateLength, firstHeld) = (
            Groups * lanes,
            model.Compartments.Length * Groups * lanes,
            Form.FirstHeld * Groups * lanes
        );
        inputs = new double[Form.FirstContact * Cells];
        Modes.Fill(ModelForm.Live);
    }

    public ModelForm Form { get; }

    public ModelEquations Model => Form.Equations;

    public Grouping? Grouping { get; }

    public int Groups { get; }

    public int Lanes { get; }

    public int Cells { get; }

    public int StateLength { get; }

    /// <summary>Changes whenever a parameter does.</summary>
    public int Version { get; private set; }

    public ReadOnlySpan<double> Parameters => inputs.AsSpan(0, Form.FirstMode * Cells);

    public Span<double> Modes => inputs.AsSpan((Form.FirstMode * Cells)..(Form.FirstHeld * Cells));

    public Span<double> Held => inputs.AsSpan(firstHeld, StateLength);

    public int At(int variable, int group, int lane) => (variable * Cells) + (group * Lanes) + lane;

    /// <summary>Sets one lane's parameters, given with parameter p of group g at <c>p * groups + g</c>.</summary>
    public void SetParameters(ReadOnlySpan<double> values, int lane = 0)
    {
        for (int i = 0; i < values.Length; i++)
            inputs[(i * Lanes) + lane] = values[i];
        Version++;
    }

    /// <summary>Space that the next caller may overwrite.</summary>
    public Span<double> Scratch(int length) =>
        (scratch.Length < length ? scratch = new double[length] : scratch).AsSpan(0, length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(GroupKernel kernel, double time, ReadOnlySpan<double> state, Span<double> output, double width = 0)
    {
        if (kernel.Shares is not null)
            Mix(kernel, time, state);
        kernel.Main.Run(time, state, inputs, output, Cells, width);
    }

    public double[] Run(GroupKernel kernel, double time, ReadOnlySpan<double> state)
    {
        double[] output = new double[kernel.Outputs * Cells];
        Run(kernel, time, state, output);
        return output;
    }

    // One matrix product a contact term: across groups for a single member, across members for a bundle.
    private void Mix(GroupKernel kernel, double time, ReadOnlySpan<double> state)
    {
        int length = kernel.Shares!.Outputs * Cells,
            first = Form.FirstContact * Cells;
        if (shares.Length < length)
        {
            shares = new double[length];
            Array.Resize(ref inputs, first + length);
        }

        kernel.Shares.Run(time, state, inputs, shares, Cells);
        for (int term = 0; term < length; term += Cells)
        {
            Span<double> share = shares.AsSpan(term, Cells),
                mixed = inputs.AsSpan(first + term, Cells);
            if (Lanes == 1)
                Dense.Combine(Grouping!.ContactsByColumn, share, mixed);
            for (int g = 0; Lanes > 1 && g < Groups; g++)
                Dense.Combine(share, Grouping!.Contacts.AsSpan(g * Groups, Groups), mixed.Slice(g * Lanes, Lanes));
        }
    }
}
