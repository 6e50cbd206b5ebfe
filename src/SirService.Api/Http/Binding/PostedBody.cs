using System.Buffers;
using SirService.Api.Http.Errors;
using SirService.Api.Http.Formats;
using SirService.Api.Http.Json;
using SirService.Core;

namespace SirService.Api.Http.Binding;

/// <summary>
/// A JSON request as it was posted. It stays bytes at first, so that a repeat is answered without parsing it.
/// </summary>
internal sealed record PostedBody(HttpContext Context, JsonText Json, Upload? Upload = null)
{
    private static readonly byte[] EmptyRequest = "{}"u8.ToArray();

    /// <summary>The framework calls this for a handler's parameter.</summary>
    public static async ValueTask<PostedBody?> BindAsync(HttpContext context)
    {
        var http = context.Request;
        if (!context.HasFormats())
            Presentation.RequireJson(http);

        if (context.TakesFile())
        {
            if (UploadReceiver.IsForm(http))
            {
                var form = await new UploadReceiver(context).ReceiveFormAsync();
                return new(context, new JsonText(form.Request ?? EmptyRequest, http.ContentType), form.Upload);
            }

            RefuseFileOptions(context);
        }

        return new(context, new JsonText(await ReadAsync(context), http.ContentType));
    }

    /// <summary>The form in which the caller wants the reply.</summary>
    /// <param name="whyNoPhasePlane">Null where the route draws one.</param>
    public Presentation ReadPresentation(Phrase? whyNoPhasePlane)
    {
        var http = Context.Request;
        var options = Upload is null ? http.Query : http.Query.Where(option => Presentation.IsOption(option.Key));
        return Presentation.Of(http, options, whyNoPhasePlane);
    }

    private static void RefuseFileOptions(HttpContext context)
    {
        if (context.Request.Query.Keys.FirstOrDefault(name => !context.IsReplyOption(name)) is not { } option)
            return;

        throw new InvalidInputException(
            option,
            $"Options in the query apply only to an uploaded file. "
                + $"Send it as multipart/form-data, with the parts file and request."
        );
    }

    private static async ValueTask<byte[]> ReadAsync(HttpContext context)
    {
        int limit = context.RequestServices.GetRequiredService<Limits>().JsonBodyBytes;
        if (context.Request.ContentLength > limit)
            throw TooLarge(limit);

        // Most bodies arrive in one read, and need no buffer.
        var reader = context.Request.BodyReader;
        ArrayBufferWriter<byte>? earlier = null;
        while (true)
        {
            var read = await reader.ReadAsync();
            bool fits = read.Buffer.Length + (earlier?.WrittenCount ?? 0) <= limit;
            byte[] part = fits ? read.Buffer.ToArray() : [];
            reader.AdvanceTo(read.Buffer.End);
            if (!fits)
                throw TooLarge(limit);
            if (read.IsCompleted)
                return earlier is null ? part : [.. earlier.WrittenSpan, .. part];

            earlier ??= new();
            earlier.Write(part);
        }
    }

    private static RefusedException TooLarge(int limit) =>
        new(StatusCodes.Status413PayloadTooLarge, $"The body is larger than the limit of {limit} bytes.");
}
