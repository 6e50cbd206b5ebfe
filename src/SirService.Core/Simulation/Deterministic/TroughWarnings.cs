namespace SirService.Core.Simulation.Deterministic;

/// <summary>What is said of an infection that sank too far to follow.</summary>
internal static class TroughWarnings
{
    public static Warning InfectionVanished(double time) =>
        new(
            "infection-vanished",
            $"At time {time:G8} the infection fell below 1e-5000 and was taken as gone. "
                + $"Rt passes 1 later, so in exact arithmetic it could return."
        );
}
