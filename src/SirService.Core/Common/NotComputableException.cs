namespace SirService.Core;

/// <summary>The problem is well formed, but has no answer that can be computed.</summary>
internal sealed class NotComputableException(Failure failure, double? time, Phrase phrase)
    : Exception(phrase.ToString())
{
    public Failure Failure => failure;

    /// <summary>The model time that was reached.</summary>
    public double? Time => time;

    public Phrase Phrase => phrase;
}
