using Microsoft.Extensions.Options;
using SirService.Api.Hosting;
using SirService.Api.Http.Errors;
using SirService.Api.Http.Languages;
using SirService.Api.Http.Telemetry;
using SirService.Api.Operations;
using SirService.Jobs.Storage;

if (args is ["--health-check", var address])
    return await HealthEndpoints.ProbeAsync(address);
if (args is ["--help" or "-h" or "--version"])
    return Startup.Describe();

return await Startup.RunAsync(() =>
{
    // Settings lie beside the program, so it starts from any folder.
    var options = new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory };
    var builder = WebApplication.CreateBuilder(options);
    builder.AddLogging().AddSirService().AddSubPath().AddAccess().AddJobs().AddTelemetry().AddApiDocument();

    var app = builder.Build();
    app.Services.GetRequiredService<IStartupValidator>().Validate();
    NearMisses.Check(app, args);
    app.UseMiddleware<RequestLog>();
    app.UseSubPath();
    app.UseResponseCompression();
    app.UseCors();
    app.UseCallersLanguage();
    app.UseMiddleware<ProblemMiddleware>();
    app.UseAccess();
    app.MapHealth();
    app.MapMetrics();
    if (app.Services.GetRequiredService<JobSettings>().Role != Role.Worker)
    {
        app.UseApiDocument();
        app.UseExplorer();
        foreach (var feature in app.Services.GetServices<IFeature>())
            feature.Map(app);
    }

    return app;
});
