using System.Text;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Primitives;
using SirService.Api.Http.Formats;
using SirService.Api.Http.Load;
using SirService.Api.Http.Query;
using SirService.Core;
using SirService.Core.Requests.Shared;
using SirService.Tables.Containers;
using SirService.Tables.Reading;

namespace SirService.Api.Http.Binding;

/// <summary>A file that came with a request, with the options for reading it. Beyond a few kilobytes it lies on disk until the reply is sent.</summary>
internal sealed record Upload(HttpContext Context, Stream File, ReadOptions Options)
{
    private const int InMemory = 64 * 1024;

    // A file within the size limits must not then fail for its size, so a large one gets more time.
    private const double LargeFile = 16 << 20,
        BytesPerBudget = 100 << 20;

    public static bool IsForm(HttpRequest request) =>
        request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>The file as the whole body, or as a form's part.</summary>
    public static async ValueTask<Upload?> BindAsync(HttpContext context)
    {
        Presentation.RequireJson(context.Request);
        if (IsForm(context.Request))
            return await FromFormAsync(context) is ({ } upload, _)
                ? upload
                : throw new InvalidInputException(
                    "file",
                    "The form has no file. With curl, send it as -F file=@cases.csv."
                );

        var file = new FileBufferingReadStream(context.Request.Body, InMemory, Allow(context), Path.GetTempPath());
        context.Response.RegisterForDisposeAsync(file);
        await Receive(context, file.DrainAsync(context.RequestAborted));
        return new(context, file, ReadOptionsFrom(QueryFor(context)));
    }

    /// <summary>A form's file, and its JSON <c>request</c>. Options may stand in the query or in the form.</summary>
    public static async Task<(Upload? Upload, byte[]? Request)> FromFormAsync(HttpContext context)
    {
        int mostJson = context.RequestServices.GetRequiredService<Limits>().JsonBodyBytes;
        var reading = context.Request.ReadFormAsync(
            new FormOptions { MultipartBodyLengthLimit = Allow(context), MemoryBufferThreshold = InMemory },
            context.RequestAborted
        );
        await Receive(context, reading);
        var form = await reading;

        byte[]? json = form["request"] is [{ } text] ? Encoding.UTF8.GetBytes(text) : null;
        var part = form.Files["request"];
        if (json?.Length > mostJson || part?.Length > mostJson)
            throw TooLarge("request", mostJson);
        if (part is not null)
            await part.OpenReadStream().ReadExactlyAsync(json = new byte[part.Length]);

        var files = form.Files.Where(each => each != part).ToList();
        if (files.Count > 1)
            throw new InvalidInputException("file", $"The form has {files.Count} files. Send one.");
        if (form.ContainsKey("file"))
            throw new InvalidInputException(
                "file",
                "The part named file is text and not a file. With curl, put @ before the path: -F file=@cases.csv."
            );
        return (
            files is [var only]
                ? new(
                    context,
                    only.OpenReadStream(),
                    ReadOptionsFrom(QueryFor(context).Concat(form.Where(field => field.Key != "request")))
                )
                : null,
            json
        );
    }

    private Limits Limits => Context.RequestServices.GetRequiredService<Limits>();

    /// <summary>Runs work that reads the file: at once if it is small, and through the queue if it is large.</summary>
    public ValueTask<T> WhenThereIsRoomAsync<T>(Func<Budget, T> read)
    {
        var queue = Context.RequestServices.GetRequiredService<WorkQueue>();
        double size = Workbook.Size(File, Limits.UnpackedWorkbookBytes);
        if (size < LargeFile)
            return queue.RunLightAsync(read, Context.RequestAborted);

        double budgets = Math.Max(1, size / BytesPerBudget);
        return queue.RunHeavyAsync(read, budgets, Context.RequestAborted);
    }

    public ReadSeries Read(Budget budget) => SeriesReader.Read(File, Options, Limits, budget);

    /// <summary>The file as the engine takes it.</summary>
    public ISeriesFile AsSeriesFile(Budget budget) => new SeriesFile(this, budget);

    // The locale is the file's as well as the reply's.
    private static IEnumerable<KeyValuePair<string, StringValues>> QueryFor(HttpContext context) =>
        context.Request.Query.Where(option =>
            !context.IsReplyOption(option.Key) || option.Key.Equals("locale", StringComparison.OrdinalIgnoreCase)
        );

    private static long Allow(HttpContext context)
    {
        long limit = context.RequestServices.GetRequiredService<Limits>().FileBytes,
            whole = limit + context.RequestServices.GetRequiredService<Limits>().JsonBodyBytes;
        if (context.Request.ContentLength > (IsForm(context.Request) ? whole : limit))
            throw TooLarge("file", limit);
        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } server)
            server.MaxRequestBodySize = whole;
        return limit;
    }

    // The framework reports a passed limit and a broken form by the same exceptions.
    private static async Task Receive(HttpContext context, Task receiving)
    {
        try
        {
            await receiving;
        }
        catch (Exception failure)
            when (failure is InvalidDataException or IOException and not BadHttpRequestException
                && !context.RequestAborted.IsCancellationRequested
            )
        {
            throw failure.Message.Contains("body length limit", StringComparison.OrdinalIgnoreCase)
            || failure.Message.Contains("Buffer limit", StringComparison.Ordinal)
                ? TooLarge("file", context.RequestServices.GetRequiredService<Limits>().FileBytes)
                : new InvalidInputException("$", $"The upload cannot be read: {failure.Message}");
        }
    }

    private static BadHttpRequestException TooLarge(string what, long limit) =>
        new($"The {what} is larger than the limit of {limit} bytes.", StatusCodes.Status413PayloadTooLarge);

    private static ReadOptions ReadOptionsFrom(IEnumerable<KeyValuePair<string, StringValues>> given)
    {
        var faults = new Faults();
        var options = QueryOptions.Bind<ReadOptions>(given, faults);
        if (options.Year is < 1000 or > 2999)
            faults.Add("year", $"Give a year of four digits.");
        faults.ThrowIfAny();
        return options;
    }

    private sealed class SeriesFile(Upload upload, Budget budget) : ISeriesFile
    {
        public GivenSeries[] Read(IReadOnlyList<string?> columns)
        {
            var read = SeriesReader.ReadColumns(upload.File, upload.Options, columns, upload.Limits, budget);
            return Array.ConvertAll(read, each => GivenSeries.FromFile(each.Series, each.Warnings));
        }
    }
}
