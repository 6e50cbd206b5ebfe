using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>The parameters of one member, as the interventions in force leave them.</summary>
internal sealed class ChangedParameters(Problem problem, Member member, ModelInstance instance, int lane)
{
    private readonly Intervention[] interventions = problem.Interventions;
    private readonly double[] parameters = new double[member.Parameters.Length];

    // What each intervention sets or multiplies by: one value for all groups, or one for each.
    private readonly double[][] values = ValuesFor(problem, member);

    /// <summary>Gives the instance the parameters that follow. The last set wins, then all factors multiply.</summary>
    public void Apply(bool[] inForce, double time)
    {
        member.Parameters.CopyTo(parameters, 0);
        ApplyAll(ChangeKind.Set, inForce);
        ApplyAll(ChangeKind.Multiply, inForce);
        for (int i = 0; i < interventions.Length; i++)
        {
            if (inForce[i])
                CheckRange(interventions[i], time);
        }

        instance.SetParameters(parameters, lane);
    }

    private static double[][] ValuesFor(Problem problem, Member member)
    {
        R0Solver? solver = null;
        double[][] values = new double[problem.Interventions.Length][];
        for (int i = 0; i < values.Length; i++)
        {
            var intervention = problem.Interventions[i];
            if (!intervention.IsOnR0)
            {
                values[i] = [intervention.Value];
                continue;
            }

            solver ??= new R0Solver(problem);
            values[i] = AsTransmission(intervention, member, solver, problem.Groups)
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
            if (inForce[i] && interventions[i].Change == change)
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
            if (intervention.Sets)
                changed[groups[i]] = value;
            else
                changed[groups[i]] *= value;
        }
    }

    private void CheckRange(Intervention intervention, double time)
    {
        foreach (double value in InEachGroup(intervention.Parameter))
        {
            if (!intervention.Allowed.Contains(value))
            {
                string parameter = instance.Model.Parameters[intervention.Parameter];
                throw SchedulingErrors.OutOfRange(intervention.Name, parameter, value, time);
            }
        }
    }

    private Span<double> InEachGroup(int parameter) => parameters.AsSpan(parameter * instance.Groups, instance.Groups);
}
