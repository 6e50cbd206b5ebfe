using SirService.Api.Http.Json;
using SirService.Core;
using SirService.Core.Requests.Shared;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;

namespace SirService.Api.Operations;

/// <summary>
/// Runs one large request as a job of many chunks. The cut depends on the request and never on the workers, so neither
/// does the result.
/// </summary>
internal interface ISplitter
{
    /// <summary>The members or runs that a request asks for, before it is checked.</summary>
    double CountRuns(JsonText json);

    /// <exception cref="InvalidInputException">The request is wrong, or too large even in parts.</exception>
    JobCut Cut(JsonText json, RequestContext context);

    /// <summary>Computes one chunk of that cut.</summary>
    Progress Run(Chunk chunk, JsonText json, RequestContext context);
}

/// <summary>How one request is cut into chunks.</summary>
/// <param name="Kind">A <see cref="JobKind"/>.</param>
/// <param name="Chunks">The one that merges the others included.</param>
/// <param name="RunsInChunk">Where each has the same number.</param>
internal sealed record JobCut(string Kind, int Chunks, int RunsInChunk = 0);
