using SirService.Core;

namespace SirService.Api.Http.Errors;

/// <summary>A request that is turned away with a status of its own, such as 404 or 413.</summary>
internal sealed class RefusedException(int status, Phrase phrase) : Exception(phrase.ToString())
{
    public int Status => status;

    public Phrase Phrase => phrase;
}
