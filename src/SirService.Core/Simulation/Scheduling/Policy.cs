using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>Follows the tables, and switches interventions in each lane as their windows and triggers say.</summary>
internal sealed class Policy
{
    /// <summary>No plan switches this often; a condition that does is sliding along its threshold.</summary>
    public const int MostSwitches = 10_000;

    private readonly Intervention[] interventions;
    private readonly Lane[] lanes;
    private readonly TriggerReadings? readings;
    private readonly TableCursor tables;
    private readonly ChangedContacts? contacts;
    private readonly ModelInstance instance;

    // The starts and ends of all windows, ascending, and last infinity.
    private readonly double[] edges;

    private int nextEdge;
    private bool hasStarted;

    public Policy(Problem problem, ReadOnlySpan<Member> members, ModelInstance instance)
    {
        this.instance = instance;
        interventions = problem.Interventions;
        tables = new TableCursor(problem.Tables, instance);
        contacts = ChangedContacts.Of(problem);
        Triggers = Triggers.Of(interventions, instance.Form);
        readings = Triggers is null ? null : new TriggerReadings(Triggers, instance);

        var windowEdges = interventions.SelectMany(each => new[] { each.Start, each.End });
        edges = [.. windowEdges.Append(double.PositiveInfinity).Distinct().Order()];

        var solver = new Lazy<R0Solver>(() => new R0Solver(problem), LazyThreadSafetyMode.None);
        lanes = new Lane[members.Length];
        for (int index = 0; index < lanes.Length; index++)
        {
            var parameters = new ChangedParameters(problem, members[index], instance, index, tables, solver);
            lanes[index] = new Lane(index, parameters, interventions.Length);
        }
    }

    private enum Pass
    {
        WindowsOnly,
        WindowsAndTriggers,
    }

    public Triggers? Triggers { get; }

    /// <summary>The next time at which a window opens or closes, or a table has a row.</summary>
    public double NextEdge => Math.Min(edges[nextEdge], tables.Next);

    /// <summary>The first lane's periods; one that is still in force ends at infinity.</summary>
    public List<Period> Timeline { get; } = [];

    /// <summary>About the first intervention whose <c>when</c> and <c>until</c> held at once, if any did.</summary>
    public Warning? Conflict { get; private set; }

    /// <summary>Brings the parameters up to date; true where they changed.</summary>
    public bool Update(double time, ReadOnlySpan<double> state)
    {
        if (hasStarted && time < NextEdge && readings is null)
            return false;

        hasStarted = true;
        while (edges[nextEdge] <= time)
            nextEdge++;

        // A condition may read a parameter that another intervention has just changed. So windows go first, and the
        // triggers are read again until none switches.
        bool changed = SwitchAll(time, Pass.WindowsOnly, hasNewRow: tables.Advance(time));
        if (readings is null)
            return changed;

        readings.Take(time, state);
        while (SwitchAll(time, Pass.WindowsAndTriggers))
        {
            changed = true;
            readings.Take(time, state);
        }

        return changed;
    }

    /// <summary>For members whose own parameters were changed in place.</summary>
    public void Reapply(double time)
    {
        foreach (var lane in lanes)
            lane.Parameters.Apply(lane.InForce, time);
    }

    private bool SwitchAll(double time, Pass pass, bool hasNewRow = false)
    {
        bool anyChanged = false;
        foreach (var lane in lanes)
        {
            bool hasSwitched = SwitchLane(lane, time, pass);
            if (hasSwitched && contacts is not null)
                instance.SetContacts(contacts.Under(lane.InForce), lane.Index);
            if (hasSwitched || hasNewRow)
            {
                lane.Parameters.Apply(lane.InForce, time);
                anyChanged = true;
            }
        }

        return anyChanged;
    }

    private bool SwitchLane(Lane lane, double time, Pass pass)
    {
        bool changed = false;
        int trigger = 0;
        for (int i = 0; i < interventions.Length; i++)
        {
            bool isOn = interventions[i].WindowContains(time);
            if (interventions[i].IsTriggered)
            {
                if (isOn)
                    isOn = pass == Pass.WindowsOnly ? lane.InForce[i] : FollowTrigger(lane, i, trigger, time);
                trigger++;
            }

            if (isOn != lane.InForce[i])
            {
                Toggle(lane, i, time);
                changed = true;
            }
        }

        return changed;
    }

    // Whether the trigger is on now. `until` wins over `when`; without a `when`, it starts on and never comes back.
    private bool FollowTrigger(Lane lane, int intervention, int trigger, double time)
    {
        bool whenHolds = readings!.WhenHolds(trigger, lane.Index);
        bool untilHolds = readings.UntilHolds(trigger, lane.Index);
        if (whenHolds && untilHolds)
            Conflict ??= PolicyWarnings.TriggerConflict(interventions[intervention].Name, time);

        if (untilHolds)
        {
            lane.HasEnded[intervention] = true;
            return false;
        }

        if (interventions[intervention].When is null)
            return !lane.HasEnded[intervention];
        return whenHolds || lane.InForce[intervention];
    }

    private void Toggle(Lane lane, int intervention, double time)
    {
        lane.InForce[intervention] = !lane.InForce[intervention];
        lane.Switches[intervention]++;
        if (lane.Switches[intervention] > MostSwitches)
            throw SchedulingErrors.TriggerChatters(interventions[intervention].Name, time, MostSwitches);

        if (lane.Index > 0)
            return;
        if (lane.InForce[intervention])
            Timeline.Add(new(intervention, time, double.PositiveInfinity));
        else
            EndPeriod(intervention, time);
    }

    private void EndPeriod(int intervention, double time)
    {
        int open = Timeline.FindLastIndex(period => period.Intervention == intervention);
        Timeline[open] = Timeline[open] with { End = time };
    }

    /// <summary>How each intervention stands for one member.</summary>
    private sealed class Lane(int index, ChangedParameters parameters, int interventions)
    {
        public int Index => index;

        public ChangedParameters Parameters => parameters;

        public bool[] InForce { get; } = new bool[interventions];

        /// <summary>Whether its <c>until</c> has ever held.</summary>
        public bool[] HasEnded { get; } = new bool[interventions];

        public int[] Switches { get; } = new int[interventions];
    }
}
