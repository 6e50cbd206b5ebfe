using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.ResponseCompression;
using SirService.Api.Features;
using SirService.Api.Http.Binding;
using SirService.Api.Http.Caching;
using SirService.Api.Http.Errors;
using SirService.Api.Http.Json;
using SirService.Api.Http.Load;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Models;
using SirService.Core.Requests.Shared;

namespace SirService.Api.Hosting;

internal static class ServiceSetup
{
    public static WebApplicationBuilder AddSirService(this WebApplicationBuilder builder)
    {
        AddEngine(builder.Services);
        AddCache(builder.Services);
        AddQueues(builder.Services);
        AddUploads(builder.Services);
        AddCors(builder.Services);
        AddLifecycle(builder.Services);
        AddReplies(builder.Services);
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        return builder;
    }

    /// <summary>A hosted service that others may depend on too.</summary>
    public static void AddBackground<TService>(this IServiceCollection services)
        where TService : class, IHostedService =>
        services.AddSingleton<TService>().AddHostedService(provider => provider.GetRequiredService<TService>());

    private static void AddEngine(IServiceCollection services)
    {
        static bool AreAllPositive(Limits limits) =>
            typeof(Limits).GetProperties().All(limit => Convert.ToDouble(limit.GetValue(limits), null) > 0);

        services.AddSettings<Limits>("Limits").Validate(AreAllPositive, "Every value under Limits must be above 0.");
        services.AddSingleton<ModelCompiler>();
        services.AddSingleton<RequestRules>();
        services.AddSingleton<OperationSet>();
        foreach (var feature in AllFeatures.List)
            services.AddSingleton(feature);
    }

    private static void AddCache(IServiceCollection services)
    {
        var rules = services.AddSettings<CacheSettings>("Cache");
        rules.Validate(cache => cache.Megabytes >= 0, "Cache:Megabytes cannot be negative.");
        rules.Validate(
            cache => cache.Redis is null || SharedCache.Parse(cache.Redis) is not null,
            "Cache:Redis must be a connection string, such as host:6379,password=secret."
        );
        rules.Validate(cache => cache.RedisHours is > 0 and <= 10_000, "Cache:RedisHours must be from 1 to 10000.");
        services.AddSingleton<ReplyCache>();
        services.AddBackground<SharedCache>();
    }

    private static void AddQueues(IServiceCollection services)
    {
        var rules = services.AddSettings<QueueSettings>("Queue");
        rules.Validate(
            queue => queue is { Concurrency: > 0, Length: >= 0, Threads: null or > 0, WaitSeconds: > 0 },
            "Queue:Concurrency, Queue:Threads and Queue:WaitSeconds must be above 0, "
                + "and Queue:Length cannot be negative."
        );
        services.AddSingleton<Lines>();
        services.AddSingleton<WorkQueue>();
    }

    private static void AddUploads(IServiceCollection services)
    {
        var rules = services.AddSettings<UploadSettings>("Uploads");
        rules.Validate(
            uploads => uploads.StallSeconds is >= 1 and <= 3600,
            "Uploads:StallSeconds must be from 1 to 3600."
        );
    }

    private static void AddCors(IServiceCollection services)
    {
        static bool IsOrigin(string origin) =>
            origin == "*" || (Uri.TryCreate(origin, UriKind.Absolute, out var uri) && uri.PathAndQuery == "/");

        static void Allow(CorsPolicyBuilder policy, CorsSettings settings)
        {
            policy.WithOrigins([.. settings.Origins.Select(origin => origin.TrimEnd('/'))]);
            policy.AllowAnyHeader().AllowAnyMethod();
            policy.WithExposedHeaders(
                "Location",
                "ETag",
                "Cache-Status",
                "Retry-After",
                "Warning-Codes",
                "Content-Disposition"
            );
        }

        var rules = services.AddSettings<CorsSettings>("Cors");
        rules.Validate(
            cors => cors.Origins.All(IsOrigin),
            "Each of Cors:Origins must be * or a scheme and host without a path, such as https://example.org."
        );
        services.AddCors();
        services
            .AddOptions<CorsOptions>()
            .Configure<CorsSettings>((cors, settings) => cors.AddDefaultPolicy(policy => Allow(policy, settings)));
    }

    private static void AddLifecycle(IServiceCollection services)
    {
        static void AllowDraining(HostOptions host, ShutdownSettings shutdown) =>
            host.ShutdownTimeout = TimeSpan.FromSeconds(shutdown.DelaySeconds + shutdown.DrainSeconds);

        var rules = services.AddSettings<ShutdownSettings>("Shutdown");
        rules.Validate(
            shutdown => shutdown is { DelaySeconds: >= 0 and <= 3600, DrainSeconds: >= 1 and <= 3600 },
            "Shutdown:DelaySeconds must be from 0 to 3600, and Shutdown:DrainSeconds from 1 to 3600."
        );
        services.AddOptions<HostOptions>().Configure<ShutdownSettings>(AllowDraining);
        services.AddHostedService<Draining>();
        services.AddBackground<WarmUp>();
    }

    private static void AddReplies(IServiceCollection services)
    {
        services.AddSingleton<ProblemDescriber>();
        services.ConfigureHttpJsonOptions(json => ReplyJson.Configure(json.SerializerOptions, Digits.Full));
        services.AddResponseCompression(compression =>
        {
            compression.EnableForHttps = true;
            compression.MimeTypes = [.. ResponseCompressionDefaults.MimeTypes, "text/csv", "image/svg+xml"];
        });
    }
}
