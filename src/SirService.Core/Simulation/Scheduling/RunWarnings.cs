using SirService.Core.Simulation.Recording;

namespace SirService.Core.Simulation.Scheduling;

/// <summary>What a finished run shows to be legal but probably not meant.</summary>
internal static class RunWarnings
{
    public static void Add(Trajectory run, Policy? policy, double? infectionLostAt)
    {
        var problem = run.Problem;
        if (policy?.Conflict is var (intervention, time))
        {
            run.Warnings.Add(
                new(
                    "trigger-conflict",
                    $"At time {time:G8} both `when` and `until` of {Names.Quote(problem.Interventions[intervention].Name)} held. `until` wins, so it was off while both did."
                )
            );
        }

        if (
            infectionLostAt is { } lost
            && problem.Output.Rt
            && problem.Time.Points.Where((point, i) => point > lost && run.Rt()[i] > 1).Any()
        )
        {
            run.Warnings.Add(
                new(
                    "infection-vanished",
                    $"At time {lost:G8} the infection fell below 1e-5000 and was taken as gone. Rt passes 1 later, so in exact arithmetic it could return."
                )
            );
        }
    }
}
