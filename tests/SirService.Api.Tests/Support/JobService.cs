using Microsoft.AspNetCore.Mvc.Testing;

namespace SirService.Tests;

/// <summary>The service in memory, with a folder of its own for jobs.</summary>
public sealed class JobService : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<WebApplicationFactory<Program>> started = [];

    /// <summary>A client of an instance with the default settings, which the first use starts.</summary>
    public HttpClient Client => field ??= Start().CreateClient();

    public string Folder => folder.Path;

    /// <summary>Another instance on the same folder, with these settings.</summary>
    internal WebApplicationFactory<Program> Start(params (string Key, string Value)[] settings)
    {
        var service = Service.Start([("Jobs:Folder", Folder), .. settings]);
        started.Add(service);
        return service;
    }

    public void Dispose()
    {
        foreach (var service in started)
            service.Dispose();
        folder.Dispose();
    }
}
