using System.Buffers;
using SirService.Api.Formats;
using SirService.Api.Series;
using SirService.Core;

namespace SirService.Api.Requests;

/// <summary>A JSON request body. It is read as bytes first, so that a repeat can be answered without parsing it.</summary>
internal sealed class Posted<T>(HttpContext context, byte[] body, Upload? upload = null) : IRequest<T>
    where T : class
{
    public HttpContext Context => context;

    public Upload? Upload => upload;

    public byte[] Body => body;

    public ISeriesFile? File => upload;

    public Faults Faults => field ??= new();

    public T Value => field ??= JsonBody.Bind<T>(body, context.Request.ContentType, Faults);

    public Presentation Form(bool hasPhasePlane = false) =>
        Presentation.Of(context.Request, upload is not null, hasPhasePlane);

    public static async ValueTask<Posted<T>?> BindAsync(HttpContext context)
    {
        if (!context.HasFormats())
            Presentation.RequireJson(context.Request);
        if (typeof(T).IsAssignableTo(typeof(ITakesFile)))
        {
            if (Upload.IsForm(context.Request) && await Upload.FromFormAsync(context) is var (file, json))
                return new(context, json ?? "{}"u8.ToArray(), file);
            if (
                context.Request.Query.Keys.FirstOrDefault(name => !Presentation.IsOptionOf(context, name)) is { } option
            )
                throw new InvalidInputException(
                    option,
                    "Options in the query apply only to an uploaded file. Send it as multipart/form-data, with the parts file and request."
                );
        }

        int limit = context.RequestServices.GetRequiredService<Limits>().JsonBodyBytes;
        var reader = context.Request.BodyReader;
        ArrayBufferWriter<byte>? earlier = null;
        while (!(context.Request.ContentLength > limit))
        {
            var read = await reader.ReadAsync();
            bool fits = read.Buffer.Length + (earlier?.WrittenCount ?? 0) <= limit;
            byte[] part = fits ? read.Buffer.ToArray() : [];
            reader.AdvanceTo(read.Buffer.End);
            if (!fits)
                break;
            if (read.IsCompleted)
                return new(context, earlier is null ? part : [.. earlier.WrittenSpan, .. part]);
            (earlier ??= new()).Write(part);
        }

        throw new BadHttpRequestException(
            $"The body is larger than the limit of {limit} bytes.",
            StatusCodes.Status413PayloadTooLarge
        );
    }
}
