using System.Diagnostics;

namespace SirService.Proof;

/// <summary>Calls on a running service, and times them.</summary>
internal static class Calls
{
    private const int LargeBodyBytes = 1 << 20;
    private const int JobPollMilliseconds = 100;

    private static readonly TimeSpan LongestJob = TimeSpan.FromMinutes(20);
    private static int populationsGiven;

    public static (string Key, string Value) OneGigabyteHeap => ("DOTNET_GCHeapHardLimit", "0x40000000");

    /// <summary>Single quotes stand for double ones.</summary>
    public static StringContent Json(string text) => new(text.Replace('\'', '"'));

    /// <summary>Never the same twice, so that no reply comes from the cache.</summary>
    public static int NewPopulation() => 1_000_000 + Interlocked.Increment(ref populationsGiven);

    /// <summary>A small request, such as a slider sends.</summary>
    public static Task<Answer> SlideAsync(this ServiceProcess service) =>
        service.TimeAsync("/simulate", Json($$"""{'model': 'sir', 'population': {{NewPopulation()}} }"""));

    /// <summary>Posts the body, or gets the route if there is none.</summary>
    public static async Task<Answer> TimeAsync(this ServiceProcess service, string route, HttpContent body = null)
    {
        long started = Stopwatch.GetTimestamp();
        var method = body is null ? HttpMethod.Get : HttpMethod.Post;
        using var request = new HttpRequestMessage(method, route) { Content = body };

        // As curl does, so that a refusal can come before a large body is sent.
        long bytes = body?.Headers.ContentLength ?? 0;
        request.Headers.ExpectContinue = bytes > LargeBodyBytes;

        int status = await StatusOfWholeReplyAsync(service.Client, request);
        return new Answer(status, Stopwatch.GetElapsedTime(started).TotalMilliseconds);
    }

    /// <summary>Calls again and again, with a pause between, until some other work is done.</summary>
    public static async Task<List<Answer>> RepeatDuringAsync(Task other, int pauseMilliseconds, Func<Task<Answer>> call)
    {
        List<Answer> answers = [];
        while (!other.IsCompleted)
        {
            answers.Add(await call());
            await Task.Delay(pauseMilliseconds);
        }

        return answers;
    }

    /// <summary>Returns the job's address.</summary>
    public static async Task<string> SubmitAsync(this ServiceProcess service, HttpContent job)
    {
        using var response = await service.Client.PostAsync("/jobs", job);
        return response.Headers.Location?.ToString()
            ?? throw new InvalidOperationException(await response.Content.ReadAsStringAsync());
    }

    /// <summary>The job's status once it has ended.</summary>
    public static Task<JsonNode> UntilEndedAsync(this ServiceProcess service, string job) =>
        service.UntilAsync(job, _ => false);

    /// <summary>The job's status once the condition holds of it, or once it has ended.</summary>
    public static async Task<JsonNode> UntilAsync(this ServiceProcess service, string job, Func<JsonNode, bool> holds)
    {
        using var deadline = new CancellationTokenSource(LongestJob);
        while (true)
        {
            var status = JsonNode.Parse(await service.Client.GetStringAsync(job));
            bool hasEnded = status["expires"] is not null;
            if (hasEnded || holds(status))
                return status;
            await Task.Delay(JobPollMilliseconds, deadline.Token);
        }
    }

    public static long PeakMegabytes(this ServiceProcess service)
    {
        service.Process.Refresh();
        return service.Process.PeakWorkingSet64 >> 20;
    }

    private static async Task<int> StatusOfWholeReplyAsync(HttpClient client, HttpRequestMessage request)
    {
        try
        {
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            await response.Content.CopyToAsync(Stream.Null);
            return (int)response.StatusCode;
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or TaskCanceledException)
        {
            return ServiceProcess.NoAnswer;
        }
    }
}
