using System.Linq.Expressions;
using SirService.Core.Requests.Compare;
using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Ensemble;

internal sealed class EnsembleValidator : SimulationHolderValidator<EnsembleRequest>
{
    public EnsembleValidator(Limits limits)
        : base(limits)
    {
        Between(request => request.Members, 1, limits.Members);
        Refuse(
            request => request.Members,
            request => request.Members > limits.Members && request.Members <= limits.JobMembers,
            "For more, send this one request to /jobs."
        );
        Quantiles(request => request.Quantiles);
        Each(request => request.Uncertain, new UncertainValidator(), MostVaried);
        Each(request => request.Thresholds, new ThresholdValidator(), MostVaried);
        Each(request => request.Scenarios, new ScenarioValidator(limits), limits.Scenarios);
    }
}

internal sealed class ThresholdValidator : RequestValidator<ThresholdRequest>
{
    public ThresholdValidator()
    {
        Require(threshold => threshold.Series, "Name the series, such as I.");
        Require(threshold => threshold.Value, "Give the level that it may exceed.");
    }
}

internal sealed class UncertainValidator : RequestValidator<UncertainRequest>
{
    public UncertainValidator()
    {
        static bool HasLimits(DistributionKind kind) => kind is DistributionKind.Uniform or DistributionKind.Triangular;

        Require(each => each.Parameter, "Name the parameter to draw.");
        Require(
            each => each.Distribution,
            "Give the distribution: uniform, normal, lognormal, gamma, beta or triangular."
        );
        Belongs(each => each.Min, HasLimits);
        Belongs(each => each.Max, HasLimits);
        Belongs(each => each.Mode, kind => kind == DistributionKind.Triangular);
        Belongs(each => each.Mean, kind => !HasLimits(kind));
        Belongs(each => each.Sd, kind => !HasLimits(kind));
        Positive(each => each.Sd);
        Refuse(each => each.Max, each => each.Max < each.Min, "max cannot be below min.");
        Refuse(
            each => each.Mode,
            each => each.Mode < each.Min || each.Mode > each.Max,
            "The mode must lie from min to max."
        );
        When(
            each => each.Distribution is DistributionKind.Lognormal or DistributionKind.Gamma or DistributionKind.Beta,
            () =>
            {
                Positive(each => each.Mean);
                Refuse(
                    each => each.Sd,
                    each => each is { Mean: > 0, Sd: > 0 } && each.Sd / each.Mean is < 1e-3 or > 1e3,
                    "For this distribution sd must be from a thousandth of the mean to a thousand times it. For a narrower one, use normal."
                );
            }
        );
        Refuse(
            each => each.Mean,
            each => each is { Distribution: DistributionKind.Beta, Mean: >= 1 },
            "A beta distribution's mean lies between 0 and 1."
        );
        Refuse(
            each => each.Sd,
            each =>
                each is { Distribution: DistributionKind.Beta, Mean: > 0 and < 1 }
                && each.Sd * each.Sd >= each.Mean * (1 - each.Mean),
            "A beta distribution's sd must be below the square root of mean * (1 - mean)."
        );
    }

    private void Belongs(Expression<Func<UncertainRequest, double?>> field, Func<DistributionKind, bool> applies)
    {
        const string Rule =
            "uniform takes min and max; triangular takes min, mode and max; the others take mean and sd.";
        Require(field, $"This is needed: {Rule}", unless: each => each.Distribution is not { } kind || !applies(kind));
        Refuse(field, each => each.Distribution is { } kind && !applies(kind), $"This does not apply: {Rule}");
    }
}
