using System.Net;

namespace SirService.Tests;

/// <summary>Submits jobs and follows them. A job is named by its path, <c>/jobs/{id}</c>.</summary>
internal static class JobCalls
{
    private const string PathStart = "/jobs/";

    /// <summary>A job of one request.</summary>
    public static string OneRequest(string route, string request) =>
        $$"""{ 'route': '{{route}}', 'request': {{request}} }""";

    /// <summary>A job of a list of requests.</summary>
    public static string Batch(string route, params IEnumerable<string> requests) =>
        $$"""{ 'route': '{{route}}', 'requests': [{{string.Join(", ", requests)}}] }""";

    public static string PathOf(string id) => PathStart + id;

    public static string IdOf(string job) => job[PathStart.Length..];

    /// <summary>Asserts that the job is accepted, and gives its path.</summary>
    public static Task<string> Submit(this HttpClient client, string job) => client.Submit(query: "", Body(job));

    public static async Task<string> Submit(this HttpClient client, string query, HttpContent job)
    {
        using var response = await client.PostAsync("/jobs" + query, job);
        var status = await Read(response, status: 202);

        string location = response.Headers.Location.ToString();
        Assert.Equal(PathOf(status.Text("id")), location);
        return location;
    }

    /// <summary>The first status of the job for which the condition holds. It waits out a database's outage.</summary>
    public static async Task<JsonNode> Until(this HttpClient client, string job, Func<JsonNode, bool> holds)
    {
        JsonNode status = null;
        await Eventually(async () =>
        {
            using var response = await client.GetAsync(job);
            if (response.StatusCode == HttpStatusCode.ServiceUnavailable)
                return false;

            status = await Read(response);
            return holds(status);
        });
        return status;
    }

    /// <summary>Waits until a step of the job has been saved, and gives its status.</summary>
    public static Task<JsonNode> PartlyDone(this HttpClient client, string job) =>
        client.Until(job, status => status.Number("completed") > 0);

    /// <summary>Waits until the job has ended in any way, and gives its status.</summary>
    public static Task<JsonNode> Ended(this HttpClient client, string job) =>
        client.Until(job, status => status["expires"] is not null);

    /// <summary>Waits until the job has ended, asserts the HTTP status of its result, and gives that.</summary>
    public static async Task<JsonNode> Result(this HttpClient client, string job, int status = 200)
    {
        await client.Ended(job);
        return await Get($"{job}/result", status, client);
    }

    /// <summary>Submits the job, and gives its result.</summary>
    public static async Task<JsonNode> Run(this HttpClient client, string job)
    {
        string path = await client.Submit(job);
        return await client.Result(path);
    }

    /// <summary>As in <c>succeeded 2+1/3</c>, for two steps completed and one failed out of three.</summary>
    public static string Progress(this JsonNode status) =>
        $"{status["state"]} {status["completed"]}+{status["failed"]}/{status["total"]}";
}
