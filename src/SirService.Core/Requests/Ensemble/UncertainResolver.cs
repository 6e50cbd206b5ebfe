using SirService.Core.Ensembles;
using SirService.Core.Models;

namespace SirService.Core.Requests.Ensemble;

/// <summary>A parameter that is drawn for each member, and what it is drawn from.</summary>
internal sealed record DrawnParameter(Spelling Spelling, Uncertainty Uncertainty);

/// <summary>Resolves <c>uncertain</c>, cutting each distribution to the range of its parameter.</summary>
internal sealed class UncertainResolver(ParameterTable table, Faults faults, List<Warning> warnings)
{
    // Shares of a distribution outside the range. With most of it cut off, the rest is not what was asked for;
    // and every normal distribution has some tail outside, which is not worth a warning.
    private const double MostOutside = 0.5;
    private const double NegligibleOutside = 1e-6;

    public List<DrawnParameter> Resolve(UncertainRequest[] requests)
    {
        var claims = new ParameterClaims(table, faults);
        List<DrawnParameter> drawn = [];
        foreach (var (i, request) in requests.Index())
        {
            string path = $"uncertain[{i}]";
            if (request.Parameter is null || claims.Claim(request.Parameter, $"{path}.parameter") is not { } spelling)
                continue;
            if (faults.Has(path) || DistributionOf(request) is not { } distribution)
                continue;

            drawn.Add(new(spelling, CutToRange(distribution, spelling, path)));
        }

        return drawn;
    }

    private static Distribution? DistributionOf(UncertainRequest request)
    {
        if (request.Distribution is not { } kind)
            return null;

        return new(kind, request.Min ?? 0, request.Mode ?? 0, request.Max ?? 0, request.Mean ?? 0, request.Sd ?? 0);
    }

    private static Phrase InWords(ValueRange range)
    {
        if (double.IsFinite(range.Max))
            return $"{range.Min:G6} to {range.Max:G6}";
        if (range.StartsJustAboveZero)
            return $"above 0";
        return $"{range.Min:G6} or more";
    }

    private Uncertainty CutToRange(Distribution distribution, Spelling spelling, string path)
    {
        var range = table.RangeOf(spelling);
        var uncertainty = new Uncertainty(distribution, range.Min, range.Max, spelling.Index);
        double outside = 1 - uncertainty.ShareInRange;
        if (outside > MostOutside || double.IsNaN(outside))
        {
            faults.Add(
                path,
                $"Most of this distribution lies outside the range of {spelling.Name}, which is {InWords(range)}."
            );
        }
        else if (outside > NegligibleOutside)
        {
            warnings.Add(EnsembleWarnings.DrawsTruncated(spelling.Name, outside, InWords(range)));
        }

        return uncertainty;
    }
}
