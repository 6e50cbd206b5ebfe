namespace SirService.Core.Surveillance.Growth;

/// <summary>An exponential stretch; the 95% interval of its rate is null with only two values.</summary>
internal sealed record Stretch(int StartIndex, int EndIndex, double Rate, double? Lower, double? Upper);
