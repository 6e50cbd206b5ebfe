using System.Net;
using Microsoft.AspNetCore.Mvc.Testing;

namespace SirService.Tests;

/// <summary>The service in memory, with a folder of its own for jobs.</summary>
public sealed class JobService : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly List<WebApplicationFactory<Program>> started = [];

    public HttpClient Client => field ??= Start().CreateClient();

    public string Folder => folder.Path;

    internal WebApplicationFactory<Program> Start(params (string Key, string Value)[] settings)
    {
        started.Add(Service.Start([("Jobs:Folder", Folder), .. settings]));
        return started[^1];
    }

    public void Dispose()
    {
        started.ForEach(service => service.Dispose());
        folder.Dispose();
    }
}

internal static class Jobs
{
    /// <summary>Runs for far longer than any test.</summary>
    public const string Endless = "{'model': 'seihrd', 'solver': {'method': 'backward-euler', 'step': 4e-6}}";

    /// <summary>Returns where to follow it.</summary>
    public static Task<string> Submit(this HttpClient client, string job) => client.Submit("", Body(job));

    public static async Task<string> Submit(this HttpClient client, string query, HttpContent job)
    {
        using var response = await client.PostAsync("/jobs" + query, job);
        Assert.Equal($"/jobs/{(await Read(response, 202)).Text("id")}", response.Headers.Location.ToString());
        return response.Headers.Location.ToString();
    }

    public static async Task<JsonNode> Until(this HttpClient client, string job, Func<JsonNode, bool> holds)
    {
        JsonNode status = null;
        await Eventually(async () =>
            await client.GetAsync(job) is { StatusCode: not HttpStatusCode.ServiceUnavailable } response
            && holds(status = await Read(response))
        );
        return status;
    }

    public static Task<JsonNode> Ended(this HttpClient client, string job) =>
        client.Until(job, status => status["expires"] is not null);

    public static async Task<JsonNode> Result(this HttpClient client, string job, int status = 200)
    {
        await client.Ended(job);
        return await Read(await client.GetAsync($"{job}/result"), status);
    }

    public static async Task<JsonNode> Run(this HttpClient client, string job) =>
        await client.Result(await client.Submit(job));

    /// <summary>As in <c>succeeded 2+1/3</c>.</summary>
    public static string Progress(this JsonNode status) =>
        $"{status["state"]} {status["completed"]}+{status["failed"]}/{status["total"]}";

    /// <summary>The attack rate of SIR from a vanishing seed, by iterating z = 1 - exp(-R0 z).</summary>
    public static double FinalSize(double r0) =>
        Enumerable.Range(0, 2000).Aggregate(1.0, (z, _) => 1 - Math.Exp(-r0 * z));
}
