using SirService.Api.Http.Binding;
using SirService.Api.Http.Caching;
using SirService.Api.Http.Load;
using SirService.Api.Http.Replies;
using SirService.Core;
using SirService.Core.Requests.Shared;

namespace SirService.Api.Operations;

/// <summary>
/// Answers an operation's route: from the cache where it can, and otherwise once there is a core for it.
/// </summary>
internal sealed class OperationEndpoint(
    Operation operation,
    OperationSet all,
    RequestRules rules,
    ReplyCache cache,
    Lines lines
)
{
    private readonly Phrase? whyNoPhasePlane = operation.DrawsPhasePlane ? null : OnlyOthersDrawOne(all);

    public ValueTask<CachedReply> AnswerAsync(PostedBody posted)
    {
        var http = posted.Context;
        if (posted.Upload is { } upload)
        {
            var line = lines.ForReading(posted.Json.Bytes.Length + upload.File.Length);
            return line.Turnstile.PassAsync(() => AnswerWithFileAsync(posted, upload), http.RequestAborted);
        }

        if (cache.FindRepeat(http, posted.Json.Bytes) is { } repeat)
            return new(repeat);

        var turnstile = lines.ForReading(posted.Json.Bytes.Length).Turnstile;
        return turnstile.PassAsync(() => cache.ServeAsync(http, Prepare(posted, file: null)), http.RequestAborted);
    }

    private static Phrase OnlyOthersDrawOne(OperationSet all) =>
        $"Only {RouteList.And(all.Where(each => each.DrawsPhasePlane))} draw a phase plane.";

    private async ValueTask<CachedReply> AnswerWithFileAsync(PostedBody posted, Upload upload)
    {
        // A wrong request is refused at once, before its file is opened or waits in the queue.
        var computation = PrepareUnlessFileIsNeeded(posted);
        computation ??= await upload.WhenThereIsRoomAsync(budget => Prepare(posted, upload.AsSeriesFile(budget)));
        return await cache.ServeAsync(posted.Context, computation);
    }

    private Computation Prepare(PostedBody posted, ISeriesFile? file) =>
        operation.Prepare(posted.Json, new RequestContext(rules, file), () => posted.ReadPresentation(whyNoPhasePlane));

    private Computation? PrepareUnlessFileIsNeeded(PostedBody posted)
    {
        try
        {
            return Prepare(posted, new UnopenedFile());
        }
        catch (FileNeededException)
        {
            return null;
        }
    }

    private sealed class UnopenedFile : ISeriesFile
    {
        public GivenSeries[] Read(IReadOnlyList<string?> columns) => throw new FileNeededException();
    }

    private sealed class FileNeededException : Exception;
}
