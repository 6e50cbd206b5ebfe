using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.ResponseCompression;
using Serilog;
using Serilog.Configuration;
using Serilog.Events;
using SirService.Api.Features;
using SirService.Api.Http.Caching;
using SirService.Api.Http.Errors;
using SirService.Api.Http.Json;
using SirService.Api.Http.Load;
using SirService.Api.Http.Telemetry;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Models;
using SirService.Core.Requests.Shared;

namespace SirService.Api.Hosting;

internal static class ServiceSetup
{
    public static WebApplicationBuilder AddLogging(this WebApplicationBuilder builder)
    {
        builder.Logging.ClearProviders();
        builder.Services.AddSerilog(
            (services, log) =>
                log
                    .ReadFrom.Configuration(builder.Configuration)
                    .ReadFrom.Services(services)
                    // While this category is on at any level, the host makes an activity and a scope for every request.
                    .MinimumLevel.Override("Microsoft.AspNetCore.Hosting.Diagnostics", LevelAlias.Off)
                    .WriteTo.Sink(
                        new BatchedConsole(),
                        new BatchingOptions
                        {
                            BufferingTimeLimit = TimeSpan.FromMilliseconds(200),
                            BatchSizeLimit = 200,
                        }
                    ),
            preserveStaticLogger: true
        );
        return builder;
    }

    public static WebApplicationBuilder AddSirService(this WebApplicationBuilder builder)
    {
        var services = builder.Services;
        services.AddSettings<Limits>("Limits", "Every value under Limits must be above 0.", limits =>
            typeof(Limits).GetProperties().All(limit => Convert.ToDouble(limit.GetValue(limits), null) > 0)
        );
        services
            .AddSettings<CacheSettings>("Cache", "Cache:Megabytes cannot be negative.", cache => cache.Megabytes >= 0)
            .Validate(
                cache => cache.Redis is null || SharedCache.Parse(cache.Redis) is not null,
                "Cache:Redis must be a connection string, such as host:6379,password=secret."
            )
            .Validate(cache => cache.RedisHours is > 0 and <= 10_000, "Cache:RedisHours must be from 1 to 10000.");
        services.AddSettings<QueueSettings>(
            "Queue",
            "Queue:Concurrency, Queue:Threads and Queue:WaitSeconds must be above 0, and Queue:Length cannot be negative.",
            queue => queue is { Concurrency: > 0, Length: >= 0, Threads: null or > 0, WaitSeconds: > 0 }
        );
        services.AddSettings<CorsSettings>(
            "Cors",
            "Each of Cors:Origins must be * or a scheme and host without a path, such as https://example.org.",
            cors =>
                cors.Origins.All(origin =>
                    origin == "*" || (Uri.TryCreate(origin, UriKind.Absolute, out var uri) && uri.PathAndQuery == "/")
                )
        );
        services.AddSettings<ShutdownSettings>(
            "Shutdown",
            "Shutdown:DelaySeconds must be from 0 to 3600, and Shutdown:DrainSeconds from 1 to 3600.",
            shutdown => shutdown is { DelaySeconds: >= 0 and <= 3600, DrainSeconds: >= 1 and <= 3600 }
        );

        services.AddHostedService<Draining>();
        services
            .AddOptions<HostOptions>()
            .Configure<ShutdownSettings>(
                (host, shutdown) =>
                    host.ShutdownTimeout = TimeSpan.FromSeconds(shutdown.DelaySeconds + shutdown.DrainSeconds)
            );
        services
            .AddSingleton<ModelCompiler>()
            .AddSingleton<RequestRules>()
            .AddSingleton<OperationSet>()
            .AddSingleton<ProblemDescriber>()
            .AddSingleton<Turnstile>()
            .AddSingleton<WorkQueue>()
            .AddSingleton<ReplyCache>();
        services.AddSingleton<SharedCache>().AddHostedService(provider => provider.GetRequiredService<SharedCache>());
        services.AddSingleton<WarmUp>().AddHostedService(provider => provider.GetRequiredService<WarmUp>());
        foreach (var feature in AllFeatures.List)
            services.AddSingleton(feature);
        services.ConfigureHttpJsonOptions(json => ReplyJson.Configure(json.SerializerOptions, Digits.Full));

        services.AddResponseCompression(compression =>
            (compression.EnableForHttps, compression.MimeTypes) = (
                true,
                [.. ResponseCompressionDefaults.MimeTypes, "text/csv", "image/svg+xml"]
            )
        );
        services
            .AddCors()
            .AddOptions<CorsOptions>()
            .Configure<CorsSettings>(
                (cors, settings) =>
                    cors.AddDefaultPolicy(policy =>
                        policy
                            .WithOrigins([.. settings.Origins.Select(origin => origin.TrimEnd('/'))])
                            .AllowAnyHeader()
                            .AllowAnyMethod()
                            .WithExposedHeaders(
                                "ETag",
                                "Cache-Status",
                                "Retry-After",
                                "Warning-Codes",
                                "Content-Disposition"
                            )
                    )
            );
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.AddServerHeader = false);
        return builder;
    }
}
