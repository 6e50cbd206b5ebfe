using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>The parameters of one member, as its tables and then the interventions in force leave them.</summary>
internal sealed class ChangedParameters(
    Problem problem,
    Member member,
    ModelInstance instance,
    int lane,
    TableCursor tables,
    Lazy<R0Solver> solver
)
{
    private readonly Intervention[] interventions = problem.Interventions;
    private readonly double[] parameters = new double[instance.Model.Parameters.Length * instance.Groups];

    // What each intervention sets or multiplies by: one value for all groups, or one for each.
    private readonly double[][] values = ValuesFor(problem, member, solver);

    /// <summary>Gives the instance the parameters that follow. The last set wins, then all factors multiply.</summary>
    public void Apply(bool[] inForce, double time)
    {
        member.Parameters.CopyTo(parameters, 0);
        tables.Apply(member, parameters);
        ApplyAll(ChangeKind.Set, inForce);
        ApplyAll(ChangeKind.Multiply, inForce);
        for (int i = 0; i < interventions.Length; i++)
        {
            var each = interventions[i];
            if (inForce[i] && each.Setting is null && Stray(each.Parameter, each.Allowed, time) is { } value)
                throw SchedulingErrors.OutOfRange(each.Name, instance.Model.Parameters[each.Parameter], value, time);
        }

        foreach (var table in problem.Tables)
        {
            if (Stray(table.Parameter, table.Allowed, time) is { } value)
                throw SchedulingErrors.TableOutOfRange(instance.Model.Parameters[table.Parameter], value, time);
        }

        instance.SetParameters(parameters, lane);
    }

    private static double[][] ValuesFor(Problem problem, Member member, Lazy<R0Solver> solver)
    {
        double[][] values = new double[problem.Interventions.Length][];
        for (int i = 0; i < values.Length; i++)
        {
            var intervention = problem.Interventions[i];
            if (!intervention.IsOnR0)
            {
                values[i] = [intervention.Value];
                continue;
            }

            values[i] = AsTransmission(intervention, member, solver.Value, problem.Groups)
                ?? throw SchedulingErrors.R0OutOfReach(intervention.Name);
        }

        return values;
    }

    // A change of R0 as the same kind of change of the member's own transmission rates; null where none gives it.
    private static double[]? AsTransmission(Intervention intervention, Member member, R0Solver solver, int groups)
    {
        if (intervention.Sets)
        {
            var changed = solver.WithR0(member, intervention.Value);
            return changed?.Parameters.AsSpan(intervention.Parameter * groups, groups).ToArray();
        }

        double wantedR0 = intervention.Value * solver.R0(member);
        return solver.TransmissionFactor(member, wantedR0) is { } factor ? [factor] : null;
    }

    private void ApplyAll(ChangeKind change, bool[] inForce)
    {
        for (int i = 0; i < interventions.Length; i++)
        {
            if (inForce[i] && interventions[i].Change == change && interventions[i].Setting is null)
                ApplyOne(interventions[i], values[i]);
        }
    }

    private void ApplyOne(Intervention intervention, double[] byGroup)
    {
        var changed = InEachGroup(intervention.Parameter);
        var groups = new ChosenGroups(intervention.Groups, instance.Groups);
        for (int i = 0; i < groups.Count; i++)
        {
            double value = byGroup.Length == 1 ? byGroup[0] : byGroup[i];
            changed[groups[i]] = intervention.Sets ? value : changed[groups[i]] * value;
            if (intervention.Sets)
                tables.Release(intervention.Parameter, groups[i], parameters);
        }
    }

    // The first value outside the range, in any group.
    private double? Stray(int parameter, ValueRange allowed, double time)
    {
        // A line that climbs to the very end of the range may pass it by this share.
        const double Rounding = 1e-14;

        for (int group = 0; group < instance.Groups; group++)
        {
            double value = tables.ValueAt(time, parameter, group, parameters);
            if (!allowed.Contains(value) && !allowed.Contains(value * (1 - Rounding)))
                return value;
        }

        return null;
    }

    private Span<double> InEachGroup(int parameter) => parameters.AsSpan(parameter * instance.Groups, instance.Groups);
}
