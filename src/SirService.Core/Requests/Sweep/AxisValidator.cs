using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Sweep;

internal sealed class AxisValidator : RequestValidator<AxisRequest>
{
    public AxisValidator()
    {
        static bool IsListed(AxisRequest axis) => axis.Values is not null;
        static bool IsSpaced(AxisRequest axis) => axis is not { From: null, To: null, Count: null };

        Require(axis => axis.Parameter, $"Name the parameter to vary.");
        Refuse(axis => axis.Values, axis => axis.Values is [], $"Give at least one value.");
        Refuse(axis => axis.Values, IsSpaced, $"Give values, or from, to and count, not both.");

        Phrase giveEither = $"Give values, or from, to and count.";
        Require(axis => axis.From, giveEither, unless: IsListed);
        Require(axis => axis.To, giveEither, unless: IsListed);
        Require(axis => axis.Count, giveEither, unless: IsListed);
        Between(axis => axis.Count, 1, int.MaxValue);
        Refuse(
            axis => axis.Count,
            axis => axis.Count == 1 && axis.From != axis.To,
            $"One value cannot reach from one end to the other. Give a count of at least 2."
        );
    }
}
