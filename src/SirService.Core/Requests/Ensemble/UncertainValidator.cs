using System.Linq.Expressions;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Ensemble;

internal sealed class UncertainValidator : RequestValidator<UncertainRequest>
{
    // Of sd over mean. The shape of a gamma distribution, (mean / sd)², then lies from a millionth to a million.
    private const double NarrowestSpread = 1e-3;
    private const double WidestSpread = 1e3;

    public UncertainValidator()
    {
        Require(each => each.Parameter, $"Name the parameter to draw.");
        Require(
            each => each.Distribution,
            $"Give the distribution: uniform, normal, lognormal, gamma, beta or triangular."
        );
        OnlyFor(TakesLimits, each => each.Min);
        OnlyFor(TakesLimits, each => each.Max);
        OnlyFor(TakesMode, each => each.Mode);
        OnlyFor(TakesMoments, each => each.Mean);
        OnlyFor(TakesMoments, each => each.Sd);
        Positive(each => each.Sd);
        Refuse(each => each.Max, AreLimitsReversed, $"max cannot be below min.");
        Refuse(each => each.Mode, IsModeOutsideLimits, $"The mode must lie from min to max.");
        When(IsOfPositiveValues, AddRulesOfPositiveValues);
        When(each => each.Distribution == DistributionKind.Beta, AddRulesOfBeta);
    }

    private static bool TakesLimits(DistributionKind kind) =>
        kind is DistributionKind.Uniform or DistributionKind.Triangular;

    private static bool TakesMode(DistributionKind kind) => kind == DistributionKind.Triangular;

    private static bool TakesMoments(DistributionKind kind) => !TakesLimits(kind);

    private static bool IsOfPositiveValues(UncertainRequest each) =>
        each.Distribution is DistributionKind.Lognormal or DistributionKind.Gamma or DistributionKind.Beta;

    private static bool AreLimitsReversed(UncertainRequest each) => each is { Min: { } min, Max: { } max } && max < min;

    private static bool IsModeOutsideLimits(UncertainRequest each)
    {
        double min = each.Min ?? double.NegativeInfinity;
        double max = each.Max ?? double.PositiveInfinity;
        return each.Mode is { } mode && (mode < min || mode > max);
    }

    private static bool IsSpreadExtreme(UncertainRequest each)
    {
        if (each is not { Mean: > 0, Sd: > 0 })
            return false;

        double spread = each.Sd.Value / each.Mean.Value;
        return spread is < NarrowestSpread or > WidestSpread;
    }

    private static bool IsTooWideForBeta(UncertainRequest each)
    {
        if (each is not { Mean: { } mean, Sd: { } sd })
            return false;

        bool isMeanSound = mean is > 0 and < 1;
        return isMeanSound && sd * sd >= mean * (1 - mean);
    }

    /// <summary>Requires the field of the distributions that take it, and refuses it for the others.</summary>
    private void OnlyFor(Func<DistributionKind, bool> takesIt, Expression<Func<UncertainRequest, double?>> field)
    {
        bool IsNeeded(UncertainRequest each) => each.Distribution is { } kind && takesIt(kind);
        bool IsOutOfPlace(UncertainRequest each) => each.Distribution is { } kind && !takesIt(kind);

        Phrase rule = $"uniform takes min and max; triangular takes min, mode and max; the others take mean and sd.";
        Require(field, $"This is needed: {rule}", unless: each => !IsNeeded(each));
        Refuse(field, IsOutOfPlace, $"This does not apply: {rule}");
    }

    private void AddRulesOfPositiveValues()
    {
        Positive(each => each.Mean);
        Refuse(
            each => each.Sd,
            IsSpreadExtreme,
            $"For this distribution sd must be from a thousandth of the mean to a thousand times it. "
                + $"For a narrower one, use normal."
        );
    }

    private void AddRulesOfBeta()
    {
        Refuse(each => each.Mean, each => each.Mean is >= 1, $"A beta distribution's mean lies between 0 and 1.");
        Refuse(
            each => each.Sd,
            IsTooWideForBeta,
            $"A beta distribution's sd must be below the square root of mean * (1 - mean)."
        );
    }
}
