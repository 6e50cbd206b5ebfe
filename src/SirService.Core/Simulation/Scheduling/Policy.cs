using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>Which interventions are in force in each lane, and the parameters that follow.</summary>
internal sealed class Policy
{
    /// <summary>No plan switches this often; a trigger that does is sliding along its threshold.</summary>
    public const int MostSwitches = 10_000;

    private readonly Intervention[] interventions;
    private readonly ModelInstance instance;
    private readonly Lane[] lanes;
    private readonly double[] edges,
        readings,
        parameters;
    private int nextEdge;
    private bool started;

    public Policy(Problem problem, ReadOnlySpan<Member> members, ModelInstance instance)
    {
        (interventions, this.instance) = (problem.Interventions, instance);
        Triggers = Triggers.Of(interventions, instance.Form);
        edges =
        [
            .. interventions
                .SelectMany(each => new[] { each.Start, each.End })
                .Append(double.PositiveInfinity)
                .Distinct()
                .Order(),
        ];
        (readings, parameters) = (
            new double[(Triggers?.Outputs ?? 0) * instance.Lanes],
            new double[members[0].Parameters.Length]
        );
        lanes = new Lane[members.Length];
        for (int lane = 0; lane < lanes.Length; lane++)
            lanes[lane] = new Lane(members[lane], ValuesFor(problem, members[lane]), interventions.Length);
    }

    public Triggers? Triggers { get; }

    public double NextEdge => edges[nextEdge];

    /// <summary>The first lane's periods; one that is still in force ends at infinity.</summary>
    public List<Period> Timeline { get; } = [];

    /// <summary>The first intervention whose <c>when</c> and <c>until</c> held at once, and when.</summary>
    public (int Intervention, double Time)? Conflict { get; private set; }

    /// <summary>Brings the parameters up to date; true where they changed.</summary>
    public bool Update(double time, ReadOnlySpan<double> state)
    {
        if (started && time < NextEdge && Triggers is null)
            return false;
        while (edges[nextEdge] <= time)
            nextEdge++;
        started = true;

        // A condition may read a parameter that another intervention has just changed, so windows go first.
        bool changed = Switch(time, readsConditions: false);
        while (Triggers is not null)
        {
            Triggers.Gauge.Totals(instance, time, state, readings);
            if (!Switch(time, readsConditions: true))
                break;
            changed = true;
        }

        return changed;
    }

    // What each intervention sets or multiplies by, in each group. One on R0 goes through the member's own transmission rates.
    private static double[][] ValuesFor(Problem problem, Member member)
    {
        R0Solver? solver = null;
        return Array.ConvertAll(problem.Interventions, each =>
        {
            if (!each.IsOnR0)
                return [each.Value];
            solver ??= new R0Solver(problem);
            double[]? values =
                each.Sets
                    ? solver
                        .WithR0(member, each.Value)
                        ?.Parameters.AsSpan(each.Parameter * problem.Groups, problem.Groups)
                        .ToArray()
                : solver.TransmissionFactor(member, each.Value * solver.R0(member)) is { } factor ? [factor]
                : null;
            return values
                ?? throw new NotComputableException(
                    Failure.NoConvergence,
                    null,
                    $"No transmissionRate gives the r0 that the intervention {Names.Quote(each.Name)} asks for. Change transmissionRate instead."
                );
        });
    }

    private bool Switch(double time, bool readsConditions)
    {
        bool anyChanged = false;
        for (int index = 0; index < lanes.Length; index++)
        {
            var lane = lanes[index];
            bool changed = false;
            for (int i = 0, condition = 0; i < interventions.Length; i++)
            {
                var each = interventions[i];
                bool on = time >= each.Start && time < each.End;
                if (each.IsTriggered)
                {
                    on =
                        on
                        && (
                            readsConditions
                                ? Latch(lane, i, time, Holds(condition, index), Holds(condition + 1, index))
                                : lane.InForce[i]
                        );
                    condition += 2;
                }

                if (on == lane.InForce[i])
                    continue;
                (lane.InForce[i], changed) = (on, true);
                if (++lane.Switches[i] > MostSwitches)
                    throw Chatter(each, time);
                if (index == 0)
                    Note(i, on, time);
            }

            if (changed)
                Apply(lane, index, time);
            anyChanged |= changed;
        }

        return anyChanged;
    }

    private bool Holds(int condition, int lane) => readings[(condition * lanes.Length) + lane] != 0;

    // `until` wins over `when`; without a `when`, the intervention starts on and never comes back.
    private bool Latch(Lane lane, int i, double time, bool when, bool until)
    {
        if (when && until)
            Conflict ??= (i, time);
        lane.HasEnded[i] |= until;
        return interventions[i].When is null ? !lane.HasEnded[i] : !until && (when || lane.InForce[i]);
    }

    private static NotComputableException Chatter(Intervention intervention, double time) =>
        new(
            Failure.Chatter,
            time,
            $"The trigger of {Names.Quote(intervention.Name)} chatters: by time {time:G8} it has switched on and off {MostSwitches} times. "
                + "Leave a gap between `when` and `until`, as in I > 1000 and I < 800."
        );

    private void Note(int intervention, bool on, double time)
    {
        if (on)
        {
            Timeline.Add(new(intervention, time, double.PositiveInfinity));
            return;
        }

        int open = Timeline.FindLastIndex(period => period.Intervention == intervention);
        Timeline[open] = Timeline[open] with { End = time };
    }

    // The last `set` wins, then all factors multiply.
    private void Apply(Lane lane, int index, double time)
    {
        lane.Member.Parameters.CopyTo(parameters, 0);
        foreach (bool setting in (ReadOnlySpan<bool>)[true, false])
        {
            for (int i = 0; i < interventions.Length; i++)
            {
                var each = interventions[i];
                if (!lane.InForce[i] || each.Sets != setting)
                    continue;
                for (int k = 0; k < (each.Groups?.Length ?? instance.Groups); k++)
                {
                    int at = (each.Parameter * instance.Groups) + (each.Groups?[k] ?? k);
                    parameters[at] = lane.Values[i][k % lane.Values[i].Length] * (setting ? 1 : parameters[at]);
                }
            }
        }

        for (int i = 0; i < interventions.Length; i++)
        {
            if (lane.InForce[i])
                CheckRange(interventions[i], time);
        }

        instance.SetParameters(parameters, index);
    }

    private void CheckRange(Intervention intervention, double time)
    {
        foreach (double value in parameters.AsSpan(intervention.Parameter * instance.Groups, instance.Groups))
        {
            if (value >= intervention.Range.Min && value <= intervention.Range.Max)
                continue;
            throw new NotComputableException(
                Failure.OutOfRange,
                time,
                $"At time {time:G8} the interventions in force, {Names.Quote(intervention.Name)} among them, "
                    + $"take {instance.Model.Parameters[intervention.Parameter]} to {value:G6}, which is outside its range."
            );
        }
    }

    private sealed record Lane(Member Member, double[][] Values, int Count)
    {
        public bool[] InForce { get; } = new bool[Count];

        public bool[] HasEnded { get; } = new bool[Count];

        public int[] Switches { get; } = new int[Count];
    }
}
