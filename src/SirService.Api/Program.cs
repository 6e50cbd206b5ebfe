using Microsoft.Extensions.Options;
using SirService.Api.Access;
using SirService.Api.Analyze;
using SirService.Api.Catalogue;
using SirService.Api.Compare;
using SirService.Api.Ensemble;
using SirService.Api.Fit;
using SirService.Api.Forecast;
using SirService.Api.Growth;
using SirService.Api.Hosting;
using SirService.Api.Jobs;
using SirService.Api.OpenApi;
using SirService.Api.Rt;
using SirService.Api.Series;
using SirService.Api.Simulate;
using SirService.Api.Sweep;
using SirService.Api.Telemetry;

if (args is ["--health-check", var address])
    return await HealthEndpoints.ProbeAsync(address);
if (args is ["--help" or "-h" or "--version"])
    return Startup.Describe();

// Settings lie beside the program, so it starts from any folder.
var builder = WebApplication.CreateBuilder(
    new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory }
);
builder.AddLogging().AddSirService().AddAccess().AddJobs().AddTelemetry().AddApiDocument();

return await Startup.RunAsync(() =>
{
    var app = builder.Build();
    app.Services.GetRequiredService<IStartupValidator>().Validate();
    app.UseMiddleware<RequestLog>();
    app.UseResponseCompression();
    app.UseCors();
    app.UseMiddleware<ProblemMiddleware>();
    app.UseAccess();
    app.MapHealth();
    app.MapMetrics();
    if (app.Services.GetRequiredService<JobSettings>().Role != Role.Worker)
    {
        app.UseApiDocument();
        app.UseExplorer();
        app.MapSimulate();
        app.MapAnalyze();
        app.MapCompare();
        app.MapSweep();
        app.MapEnsemble();
        app.MapSeries();
        app.MapFit();
        app.MapRt();
        app.MapGrowth();
        app.MapForecast();
        app.MapJobs();
        app.MapCatalogue();
    }

    return app;
});
