using System.Buffers;
using SirService.Api.Formats;
using SirService.Api.Series;
using SirService.Core;

namespace SirService.Api.Requests;

/// <summary>A JSON request body. It is read as bytes first, so that a repeat can be answered without parsing it.</summary>
internal sealed class Posted<T>(HttpContext context, byte[] body, Upload? upload = null) where T : class
{
    public HttpContext Context => context;

    public Upload? Upload => upload;

    public byte[] Body => body;

    /// <summary>The faults of its shape and its validator; a handler adds those that need the model, and reports all at once.</summary>
    public Faults Faults => field ??= new();

    /// <summary>Fields with a fault are left null.</summary>
    public T Value => field ??= JsonBody.Bind<T>(body, context.Request.ContentType, Faults);

    public static async ValueTask<Posted<T>?> BindAsync(HttpContext context)
    {
        if (typeof(T).IsAssignableTo(typeof(ITakesFile)))
        {
            if (Upload.IsForm(context.Request) && await Upload.FromFormAsync(context) is var (file, json)) return new(context, json ?? "{}"u8.ToArray(), file);
            if (context.Request.Query.Keys.FirstOrDefault(name => !(context.HasFormats() && Presentation.IsOption(name))) is { } option)
                throw new InvalidInputException(option, "Options in the query apply only to an uploaded file. Send it as multipart/form-data, with the parts file and request.");
        }

        if (context.Request.QueryString.HasValue && !context.HasFormats() && context.Request.Query["format"] is [not "json", ..])
            throw new InvalidInputException("format", "This route answers only in JSON.");

        int limit = context.RequestServices.GetRequiredService<Limits>().JsonBodyBytes;
        var reader = context.Request.BodyReader;
        ArrayBufferWriter<byte>? earlier = null;
        while (!(context.Request.ContentLength > limit))
        {
            var read = await reader.ReadAsync();
            bool fits = read.Buffer.Length + (earlier?.WrittenCount ?? 0) <= limit;
            byte[] part = fits ? read.Buffer.ToArray() : [];
            reader.AdvanceTo(read.Buffer.End);
            if (!fits) break;
            if (read.IsCompleted) return new(context, earlier is null ? part : [.. earlier.WrittenSpan, .. part]);
            (earlier ??= new()).Write(part);
        }

        throw new BadHttpRequestException($"The body is larger than the limit of {limit} bytes.", StatusCodes.Status413PayloadTooLarge);
    }
}
