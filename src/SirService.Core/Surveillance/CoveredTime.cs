namespace SirService.Core.Surveillance;

/// <summary>The stretch of time that one entry of a series is about.</summary>
internal readonly record struct CoveredTime(double From, double To)
{
    public double Length => To - From;
}
