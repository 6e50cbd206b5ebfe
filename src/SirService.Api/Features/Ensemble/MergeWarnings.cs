using SirService.Core;

namespace SirService.Api.Features.Ensemble;

/// <summary>What is lost by running an ensemble in parts.</summary>
internal static class MergeWarnings
{
    public static Warning QuantilesMerged(int parts, double rankError) =>
        new(
            "quantiles-merged",
            $"The members ran in {parts} parts. Each quantile is that of a level within {rankError} of the one asked "
                + $"for, and each sensitivity is the mean of the parts' own. Means and probabilities are exact."
        );
}
