using SirService.Api.Http.Json;
using SirService.Core.Requests.Shared;
using SirService.Jobs.Storage;

namespace SirService.Api.Features.Jobs;

/// <summary>Sends a result a few megabytes at a time, and holds no database connection while the caller reads.</summary>
internal sealed class ResultStream(StoredJob job, JobStore store) : IResult
{
    private const int PageBytes = 1 << 20,
        MostInPage = 64;

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var (response, aborted) = (httpContext.Response, httpContext.RequestAborted);
        var head =
            job.Kind == JobKind.Batch
                ? Piece.OpenHead(
                    ReplyJson
                        .Write(
                            new BatchReply(JobReply.From(job).State, job.Completed, job.Failed, job.Total, []),
                            Digits.Full
                        )
                        .Body.Span
                )
                : (await store.PiecesAsync(job.Id, Piece.Head, 0, 1)).FirstOrDefault()
                    ?? throw new BadHttpRequestException("The job was removed.", StatusCodes.Status404NotFound);
        response.ContentType = "application/json; charset=utf-8";
        await head.CopyToAsync(response.Body, aborted);
        if (job.Kind is not (JobKind.Batch or JobKind.Listed))
            return;

        for (
            var (next, count) = (0L, 1);
            await store.PiecesAsync(job.Id, Piece.Row, next, count) is [.., var last] page;

        )
        {
            foreach (var row in page)
            {
                if (next > 0)
                    await response.Body.WriteAsync(","u8.ToArray(), aborted);
                await row.CopyToAsync(response.Body, aborted);
                next = row.Number + 1;
            }

            count = Math.Clamp(PageBytes / last.Body.Length, 1, MostInPage);
        }

        // Rows that were removed meanwhile must not look like the end of the list.
        if (!await store.HasAsync(job.Id))
            httpContext.Abort();
        else
            await response.Body.WriteAsync(Piece.ListEnd, aborted);
    }
}
