using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Sweep;

internal sealed class SweepValidator : SimulationHolderValidator<SweepRequest>
{
    public SweepValidator(Limits limits)
        : base(limits)
    {
        Require(
            request => request.Axes,
            "Give the axes to sweep, as in [{\"parameter\": \"r0\", \"values\": [2, 3]}]."
        );
        Refuse(request => request.Axes, request => request.Axes!.Length == 0, $"Give at least one axis.");
        Each(request => request.Axes, new AxisValidator(), MostVaried);
    }
}

internal sealed class AxisValidator : RequestValidator<AxisRequest>
{
    private const string Either = "Give values, or from, to and count.";

    public AxisValidator()
    {
        Require(axis => axis.Parameter, "Name the parameter to vary.");
        Refuse(axis => axis.Values, axis => axis.Values!.Length == 0, $"Give at least one value.");
        Refuse(
            axis => axis.Values,
            axis => axis is not { From: null, To: null, Count: null },
            "Give values, or from, to and count, not both."
        );
        Require(axis => axis.From, Either, unless: axis => axis.Values is not null);
        Require(axis => axis.To, Either, unless: axis => axis.Values is not null);
        Require(axis => axis.Count, Either, unless: axis => axis.Values is not null);
        Between(axis => axis.Count, 1, int.MaxValue);
        Refuse(
            axis => axis.Count,
            axis => axis.Count == 1 && axis.From != axis.To,
            "One value cannot reach from one end to the other. Give a count of at least 2."
        );
    }
}
