using SirService.Core.Problems;

namespace SirService.Core.Surveillance.Forecasting;

/// <summary>A fitted model from the time at which its infected compartments have settled into proportion.</summary>
/// <param name="Start">The start of the fitted intervals.</param>
/// <param name="Values">Its parameters, and its state then.</param>
/// <param name="PresentRt">Its reproduction number at the end of the series.</param>
internal sealed record SettledModel(double Start, Member Values, double PresentRt);
