namespace SirService.Core.Surveillance.Forecasting;

/// <summary>A forecast of a <see cref="LogCount"/> level: its centre and its standard deviation.</summary>
internal readonly record struct Outlook(double Centre, double Sd);
