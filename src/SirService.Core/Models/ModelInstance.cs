using System.Runtime.CompilerServices;
using SirService.Core.Numerics;

namespace SirService.Core.Models;

/// <summary>
/// A model with its values, for one thread. It holds one member in each lane, and a cell is one group of one member:
/// variable v of group g in a lane stands at <see cref="At"/>, in states and inputs alike.
/// </summary>
internal sealed class ModelInstance
{
    private readonly int heldOffset;

    // Laid out as ModelForm says. Room for contact terms is added when a kernel first needs it.
    private double[] inputs;
    private double[] shares = [];
    private double[] scratch = [];

    public ModelInstance(ModelEquations model, Grouping? grouping, int lanes = 1)
    {
        Form = model.FormFor(grouping);
        Grouping = grouping;
        Groups = grouping?.Count ?? 1;
        Lanes = lanes;
        Cells = Groups * lanes;
        StateLength = model.Compartments.Length * Cells;

        heldOffset = Form.FirstHeld * Cells;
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

    /// <summary>For each switch, 0 or 1 to lock it, or <see cref="ModelForm.Live"/>.</summary>
    public Span<double> Modes => inputs.AsSpan((Form.FirstMode * Cells)..heldOffset);

    /// <summary>A copy of the state that counts as constant in derivatives; see <see cref="PerHeadRates"/>.</summary>
    public Span<double> Held => inputs.AsSpan(heldOffset, StateLength);

    public int At(int variable, int group, int lane) => (variable * Cells) + (group * Lanes) + lane;

    /// <summary>Sets one lane's parameters, given with parameter p of group g at <c>p * groups + g</c>.</summary>
    public void SetParameters(ReadOnlySpan<double> values, int lane = 0)
    {
        for (int i = 0; i < values.Length; i++)
            inputs[(i * Lanes) + lane] = values[i];
        Version++;
    }

    /// <summary>Space that the next caller may overwrite.</summary>
    public Span<double> Scratch(int length)
    {
        if (scratch.Length < length)
            scratch = new double[length];
        return scratch.AsSpan(0, length);
    }

    /// <summary>Evaluates a kernel in every cell. Only a kernel that takes a whole step reads its width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(GroupKernel kernel, double time, ReadOnlySpan<double> state, Span<double> output, double width = 0)
    {
        if (kernel.Shares is not null)
            SetContactTerms(kernel, time, state);
        kernel.Main.Run(time, state, inputs, output, Cells, width);
    }

    public double[] Run(GroupKernel kernel, double time, ReadOnlySpan<double> state)
    {
        double[] output = new double[kernel.Outputs * Cells];
        Run(kernel, time, state, output);
        return output;
    }

    private void SetContactTerms(GroupKernel kernel, double time, ReadOnlySpan<double> state)
    {
        int length = kernel.Shares!.Outputs * Cells;
        int contactOffset = Form.FirstContact * Cells;
        if (shares.Length < length)
        {
            shares = new double[length];
            Array.Resize(ref inputs, contactOffset + length);
        }

        kernel.Shares.Run(time, state, inputs, shares, Cells);
        for (int start = 0; start < length; start += Cells)
            Mix(shares.AsSpan(start, Cells), inputs.AsSpan(contactOffset + start, Cells));
    }

    // The contact matrix times the shares, in vectors that run across groups for one member and across lanes for more.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mix(Span<double> share, Span<double> mixed)
    {
        if (Lanes == 1)
        {
            Dense.Combine(Grouping!.ContactsByColumn, share, mixed);
            return;
        }

        for (int group = 0; group < Groups; group++)
        {
            var contacts = Grouping!.Contacts.AsSpan(group * Groups, Groups);
            Dense.Combine(share, contacts, mixed.Slice(group * Lanes, Lanes));
        }
    }
}
