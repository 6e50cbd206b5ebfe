namespace SirService.Core.Surveillance.Forecasting;

/// <summary>A finished forecast.</summary>
/// <param name="Quantiles">Of the counts, by level and then by interval.</param>
/// <param name="Model">The model behind it.</param>
/// <param name="Backtest">The method's record on this series.</param>
internal sealed record CountForecast(double[][] Quantiles, RecentFit Model, BacktestScore Backtest);
