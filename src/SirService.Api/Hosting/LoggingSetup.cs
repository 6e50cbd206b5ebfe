using Serilog;
using Serilog.Configuration;
using Serilog.Events;
using SirService.Api.Http.Telemetry;

namespace SirService.Api.Hosting;

internal static class LoggingSetup
{
    public static WebApplicationBuilder AddLogging(this WebApplicationBuilder builder)
    {
        void Configure(IServiceProvider services, LoggerConfiguration log)
        {
            log.ReadFrom.Configuration(builder.Configuration);
            log.ReadFrom.Services(services);

            // While this category is on at any level, the host makes an activity and a scope for every request.
            log.MinimumLevel.Override("Microsoft.AspNetCore.Hosting.Diagnostics", LevelAlias.Off);

            // Soon enough for someone who watches the log.
            var batching = new BatchingOptions
            {
                BufferingTimeLimit = TimeSpan.FromMilliseconds(200),
                BatchSizeLimit = 200,
            };
            log.WriteTo.Sink(new BatchedConsole(), batching);
        }

        builder.Logging.ClearProviders();
        builder.Services.AddSerilog(Configure, preserveStaticLogger: true);
        return builder;
    }
}
