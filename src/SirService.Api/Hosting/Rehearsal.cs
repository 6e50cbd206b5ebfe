using System.Net.Mime;
using System.Text;
using SirService.Api.Http.Binding;
using SirService.Api.Http.Caching;
using SirService.Api.Http.Errors;
using SirService.Api.Http.Languages;
using SirService.Api.Http.Load;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Requests.Shared;

namespace SirService.Api.Hosting;

/// <summary>
/// Answers requests in memory, by the code that answers callers. It has a cache and queues of its own, and passes no
/// access check, log or metric, so it leaves nothing behind but compiled code.
/// </summary>
internal sealed class Rehearsal : IDisposable
{
    // Enough for a repeat to be a hit.
    private const int CacheMegabytes = 1;

    private readonly IServiceProvider services;
    private readonly OperationSet operations;
    private readonly Lines lines;
    private readonly WorkQueue queue;
    private readonly ReplyCache cache;
    private readonly RequestDelegate pipeline;

    public Rehearsal(IServiceProvider services)
    {
        this.services = services;
        operations = services.GetRequiredService<OperationSet>();

        var settings = new QueueSettings();
        lines = new Lines(settings);
        queue = new WorkQueue(settings, new Limits(), lines);
        cache = new ReplyCache(new CacheSettings { Megabytes = CacheMegabytes }, queue);

        var app = new ApplicationBuilder(services);
        app.UseResponseCompression();
        app.UseCallersLanguage();
        app.UseMiddleware<ProblemMiddleware>();
        app.Run(AnswerAsync);
        pipeline = app.Build();
    }

    /// <summary>Returns the status, and drops the rest of the reply.</summary>
    public async Task<int> PostAsync(string route, string json, IHeaderDictionary headers, CancellationToken stopping)
    {
        var context = new DefaultHttpContext { RequestServices = services, RequestAborted = stopping };
        var request = context.Request;
        request.Method = HttpMethods.Post;
        request.Path = route;
        request.ContentType = MediaTypeNames.Application.Json;
        request.Body = new MemoryStream(Encoding.UTF8.GetBytes(json));
        foreach (var header in headers)
            request.Headers.Add(header);

        await pipeline(context);
        return context.Response.StatusCode;
    }

    public void Dispose()
    {
        queue.Dispose();
        lines.Dispose();
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var rules = services.GetRequiredService<RequestRules>();
        var endpoint = new OperationEndpoint(operations[context.Request.Path.Value!], operations, rules, cache, lines);
        var posted = await PostedBody.BindAsync(context);
        var reply = await endpoint.AnswerAsync(posted!);
        await reply.ExecuteAsync(context);
    }
}
