namespace SirService.Core.Simulation.Scheduling;

/// <summary>The groups that an event or an intervention acts on.</summary>
/// <param name="named">Null for all.</param>
/// <param name="all">How many groups there are.</param>
internal readonly struct ChosenGroups(int[]? named, int all)
{
    public int Count => named?.Length ?? all;

    public int this[int place] => named?[place] ?? place;
}
