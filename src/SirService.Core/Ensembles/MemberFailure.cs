namespace SirService.Core.Ensembles;

/// <summary>A member that could not be computed, by its number among all.</summary>
internal sealed record MemberFailure(int Member, double[] Values, Failure Cause, double? Time, string Message);
