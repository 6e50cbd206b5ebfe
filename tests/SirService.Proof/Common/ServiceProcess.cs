using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace SirService.Tests;

/// <summary>
/// The real program on a loopback port, for what needs signals, a heap limit or a process of its own.
/// </summary>
internal sealed class ServiceProcess : IDisposable
{
    /// <summary>Stands for the status where nothing answers.</summary>
    public const int NoAnswer = 0;

    private const string DataHomeVariable = "XDG_DATA_HOME";
    private const string JobsFolderVariable = "Jobs__Folder";

    // Five minutes in all, since a busy machine is slow to start a process.
    private const int ReadinessPolls = 3000;
    private const int PollMilliseconds = 100;

    // Below the ports that systems hand out by themselves, one of which could be taken before its server starts.
    private const int LowestPort = 20_000;
    private const int HighestPort = 28_000;

    private static readonly ConcurrentDictionary<int, bool> PortsGiven = new();

    private readonly ConcurrentQueue<string> lines = new();
    private readonly TempFolder home = new();

    /// <summary>
    /// Settings go by the environment, so that those of the runtime can be given too. Jobs are kept in a temporary
    /// folder, unless the settings name <c>Jobs:Folder</c> or <c>XDG_DATA_HOME</c>.
    /// </summary>
    public ServiceProcess(params (string Key, string Value)[] settings)
    {
        string address = $"http://127.0.0.1:{FreePort()}";
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(address),
            Timeout = TimeSpan.FromMinutes(2),
        };
        Process = Process.Start(StartInfo(address, settings));
        Process.OutputDataReceived += Keep;
        Process.ErrorDataReceived += Keep;
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public HttpClient Client { get; }

    /// <summary>Its output, without the line for each request.</summary>
    public string Log => string.Join('\n', lines);

    /// <summary>Starts the service and waits until it is ready.</summary>
    public static async Task<ServiceProcess> StartAsync(params (string Key, string Value)[] settings)
    {
        var service = new ServiceProcess(settings);
        for (int polls = 0; await service.StatusAsync("/health/ready") != 200; polls++)
        {
            if (service.Process.HasExited || polls > ReadinessPolls)
            {
                service.Dispose();
                throw new InvalidOperationException($"The service did not start: {service.Log}");
            }

            await Task.Delay(PollMilliseconds);
        }

        return service;
    }

    /// <summary>A loopback port that is not in use, and that this process gives out only once.</summary>
    public static int FreePort()
    {
        while (true)
        {
            int port = Random.Shared.Next(LowestPort, HighestPort);
            if (PortsGiven.TryAdd(port, true) && CanBind(port))
                return port;
        }
    }

    public static async Task Signal(Process process, string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        await kill.WaitForExitAsync();
    }

    /// <summary>The status of a GET, or <see cref="NoAnswer"/>.</summary>
    public async Task<int> StatusAsync(string route)
    {
        try
        {
            using var response = await Client.GetAsync(route);
            return (int)response.StatusCode;
        }
        catch (Exception failure) when (failure is HttpRequestException or TaskCanceledException)
        {
            return NoAnswer;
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
        home.Dispose();
    }

    private static bool CanBind(int port)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return true;
        }
        catch (SocketException failure) when (failure.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            return false;
        }
    }

    private static string VariableFor(string key) => key.Replace(":", "__", StringComparison.Ordinal);

    private static bool PlacesJobs(string variable) =>
        variable == DataHomeVariable || variable.Equals(JobsFolderVariable, StringComparison.OrdinalIgnoreCase);

    private ProcessStartInfo StartInfo(string address, (string Key, string Value)[] settings)
    {
        string program = Path.Combine(AppContext.BaseDirectory, "SirService.Api.dll");
        var start = new ProcessStartInfo("dotnet", [program, "--urls", address])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // Jobs must stay out of the developer's own folder, and only Linux heeds XDG_DATA_HOME.
        start.Environment[DataHomeVariable] = home.Path;
        if (!settings.Any(setting => PlacesJobs(VariableFor(setting.Key))))
            start.Environment[JobsFolderVariable] = home.Path;

        foreach (var (key, value) in settings)
            start.Environment[VariableFor(key)] = value;
        return start;
    }

    private void Keep(object sender, DataReceivedEventArgs output)
    {
        if (output.Data is not { } line)
            return;

        bool reportsRequest = line.Contains("answered {Status}", StringComparison.Ordinal);
        if (!reportsRequest)
            lines.Enqueue(line);
    }
}
