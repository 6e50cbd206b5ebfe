namespace SirService.Core.Simulation.Scheduling;

/// <summary>What a run shows its interventions to do that is legal but probably not meant.</summary>
internal static class PolicyWarnings
{
    public static Warning TriggerConflict(string intervention, double time) =>
        new(
            "trigger-conflict",
            $"At time {time:G8} both `when` and `until` of {Names.Quote(intervention)} held. "
                + $"`until` wins, so it was off while both did."
        );
}
