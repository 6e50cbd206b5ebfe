using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace SirService.Tests;

/// <summary>The real program on a loopback port, for what needs signals, a heap limit or a process of its own.</summary>
internal sealed class ServiceProcess : IDisposable
{
    private readonly ConcurrentQueue<string> lines = new();

    /// <summary>Settings go by the environment, so that those of the runtime can be given too.</summary>
    public ServiceProcess(params (string Key, string Value)[] settings)
    {
        string address = $"http://127.0.0.1:{FreePort()}";
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "SirService.Api.dll"), "--urls", address]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["XDG_DATA_HOME"] = Home.Path;
        foreach (var (key, value) in settings)
            start.Environment[key.Replace(":", "__", StringComparison.Ordinal)] = value;
        Client = new(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new(address),
            Timeout = TimeSpan.FromMinutes(2),
        };
        Process = Process.Start(start);
        Process.OutputDataReceived += Keep;
        Process.ErrorDataReceived += Keep;
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public HttpClient Client { get; }

    /// <summary>Its output, without the line for each request.</summary>
    public string Log => string.Join('\n', lines);

    private TempFolder Home { get; } = new();

    public static async Task<ServiceProcess> StartAsync(params (string Key, string Value)[] settings)
    {
        var service = new ServiceProcess(settings);
        for (int tries = 0; await service.StatusAsync("/health/ready") != 200; tries++)
        {
            if (service.Process.HasExited || tries > 1200)
            {
                service.Dispose();
                throw new InvalidOperationException($"The service did not start: {service.Log}");
            }

            await Task.Delay(100);
        }

        return service;
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static async Task Signal(Process process, string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        await kill.WaitForExitAsync();
    }

    /// <summary>0 where nothing answers.</summary>
    public async Task<int> StatusAsync(string route)
    {
        try
        {
            using var response = await Client.GetAsync(route);
            return (int)response.StatusCode;
        }
        catch (Exception failure) when (failure is HttpRequestException or TaskCanceledException)
        {
            return 0;
        }
    }

    /// <summary>As <c>kill -9</c> does.</summary>
    public void Kill()
    {
        Process.Kill();
        Process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        Process.Dispose();
        Client.Dispose();
        Home.Dispose();
    }

    private void Keep(object sender, DataReceivedEventArgs line)
    {
        if (line.Data?.Contains("answered {Status}", StringComparison.Ordinal) == false)
            lines.Enqueue(line.Data);
    }
}

internal sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("sir-service-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
