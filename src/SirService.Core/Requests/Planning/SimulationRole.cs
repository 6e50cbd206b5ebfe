namespace SirService.Core.Requests.Planning;

/// <summary>What a request does with the simulation that it holds.</summary>
internal sealed class SimulationRole
{
    private SimulationRole() { }

    /// <summary>It is run as it stands, and its series are in the reply.</summary>
    public static SimulationRole Reported { get; } = new() { ReportsSeries = true };

    /// <summary>Whether the run's own series count against the limit on the size of a reply.</summary>
    public bool ReportsSeries { get; private init; }

    /// <summary>The parameters that will be replaced, so that they need no default.</summary>
    public IEnumerable<string> Overlaid { get; private init; } = [];

    /// <summary>Other runs are made from it, and its own series are not in the reply.</summary>
    /// <param name="overlaid">The parameters that those runs replace, as the caller named them.</param>
    public static SimulationRole Template(IEnumerable<string?>? overlaid = null) =>
        new() { Overlaid = overlaid?.OfType<string>() ?? [] };
}
