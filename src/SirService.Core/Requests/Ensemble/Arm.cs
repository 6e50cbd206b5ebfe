using SirService.Core.Ensembles;

namespace SirService.Core.Requests.Ensemble;

/// <summary>The numbers of the baseline or of one scenario, as of one arm of a trial.</summary>
/// <param name="Figures">Its counts, means and correlations.</param>
/// <param name="Outcomes">A row for each of the means, laid out as <see cref="OutcomeRows"/> says.</param>
/// <param name="Bands">A row for each point of each series.</param>
internal sealed record Arm(Figures Figures, QuantileTable Outcomes, QuantileTable Bands);
