using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>
/// Reads the margin of each inequality on the state, which is its left side less its right: each switch in a rate
/// once for every cell, then each crossing of the triggers once for every lane.
/// </summary>
internal sealed class MarginReader
{
    private readonly ModelInstance instance;
    private readonly TriggerReadings? triggerReadings;
    private readonly double[] probedState;

    // A trigger mostly reads one compartment, and the others need not be interpolated.
    private readonly Range elementsRead = Range.All;

    // Null unless a step's curves bound all that is watched.
    private readonly LevelCrossing[]? levels;

    /// <param name="instance">The model whose rates are watched.</param>
    /// <param name="triggers">The triggers to watch, if any.</param>
    /// <param name="switches">The switches in rates to watch.</param>
    /// <param name="length">The length of the solver's state.</param>
    public MarginReader(ModelInstance instance, Triggers? triggers, Expr[] switches, int length)
    {
        this.instance = instance;
        triggerReadings = triggers is null ? null : new TriggerReadings(triggers, instance);
        probedState = new double[length];

        Expr[] crossings = triggers?.Crossings ?? [];
        Inequalities = [.. RepeatEach(switches, instance.Cells), .. RepeatEach(crossings, instance.Lanes)];
        Switches = switches.Length * instance.Cells;
        if (Switches == 0 && instance.Grouping is null && triggers is not null)
        {
            var kernel = triggers.Gauge.PerGroup.Main;
            elementsRead = (kernel.FirstState * instance.Cells)..(kernel.States * instance.Cells);
            levels = instance.Lanes % NativePack.Count == 0 ? triggers.Levels : null;
        }
    }

    public Expr[] Inequalities { get; }

    /// <summary>How many of them, from the first, are switches.</summary>
    public int Switches { get; }

    public void Read(double time, double[] state, double[] margins)
    {
        if (Switches > 0)
            instance.Run(instance.Form.SwitchMargins, time, state, margins);
        if (triggerReadings is null)
            return;

        triggerReadings.Take(time, state);
        triggerReadings.WriteMargins(margins.AsSpan(Switches));
    }

    /// <summary>A quick test, which is false wherever only samples can tell.</summary>
    public bool SurelyStayClear(Interpolant step) => levels is not null && triggerReadings!.StayClear(levels, step);

    public void ReadWithin(Interpolant step, double time, double[] margins)
    {
        step.Evaluate(time, probedState, elementsRead);
        Read(time, probedState, margins);
    }

    private static IEnumerable<Expr> RepeatEach(Expr[] nodes, int times) =>
        nodes.SelectMany(node => Enumerable.Repeat(node, times));
}
