namespace SirService.Core.Analysis.Polynomials;

/// <summary>The equations are not polynomial, or grow too large to eliminate.</summary>
internal sealed class IntractableException : Exception;
