namespace SirService.Core.Expressions;

/// <summary>A fault in the text of an expression.</summary>
/// <param name="offset">Where it is, counted from 0.</param>
/// <param name="fault">What is wrong there.</param>
internal sealed class ExpressionException(int offset, Phrase fault) : Exception
{
    /// <summary>The fault and its position, which people count from 1.</summary>
    public Phrase Phrase { get; } = $"At position {offset + 1}: {fault}";

    public override string Message => Phrase.ToString();
}
