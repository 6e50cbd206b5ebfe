using SirService.Core.Requests.Planning;

namespace SirService.Core.Requests.Sweep;

internal sealed class SweepValidator : SimulationHolderValidator<SweepRequest>
{
    public SweepValidator(Limits limits)
        : base(limits)
    {
        Require(
            request => request.Axes,
            $$"""Give the axes to sweep, as in [{"parameter": "r0", "values": [2, 3]}]."""
        );
        Refuse(request => request.Axes, request => request.Axes is [], $"Give at least one axis.");
        Each(request => request.Axes, new AxisValidator(), MostVaried);
    }
}
