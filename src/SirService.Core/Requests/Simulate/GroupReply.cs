using SirService.Core.Requests.Shared;

namespace SirService.Core;

/// <summary>The results of one group.</summary>
public sealed record GroupReply
{
    internal GroupReply() { }

    /// <summary>The parameters that differ by group, each in its own unit.</summary>
    [ExactValues]
    public required Dictionary<string, double> Parameters { get; init; }

    /// <summary>The group's peaks and totals.</summary>
    public required SummaryReply Summary { get; init; }

    /// <summary>People of the group in each compartment at each point.</summary>
    public required Dictionary<string, Column> Series { get; init; }

    /// <summary>People of the group newly infected in the interval that ends at each point.</summary>
    public required Column? Incidence { get; init; }

    /// <summary>People of the group moved by each flow of <c>output.flows</c> in each interval.</summary>
    public required Dictionary<string, Column> Flows { get; init; }
}
