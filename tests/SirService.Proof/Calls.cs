using System.Diagnostics;

namespace SirService.Proof;

/// <summary>A reply's status and how long all of it took to arrive. Status 0 is no answer.</summary>
internal readonly record struct Answer(int Status, double Milliseconds);

internal static class Calls
{
    public static (string, string) OneGigabyteHeap => ("DOTNET_GCHeapHardLimit", "0x40000000");

    /// <summary>Single quotes stand for double ones.</summary>
    public static StringContent Json(string text) => new(text.Replace('\'', '"'));

    public static string List(int count, Func<int, string> item) =>
        string.Join(',', Enumerable.Range(0, count).Select(item));

    public static async Task<Answer> TimeAsync(this ServiceProcess service, string route, HttpContent body = null)
    {
        long started = Stopwatch.GetTimestamp();
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, route)
        {
            Content = body,
        };

        // As curl does, so that a refusal can come before a large body is sent.
        request.Headers.ExpectContinue = body?.Headers.ContentLength > 1 << 20;
        int status = 0;
        try
        {
            using var response = await service.Client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead);
            await response.Content.CopyToAsync(Stream.Null);
            status = (int)response.StatusCode;
        }
        catch (Exception failure) when (failure is HttpRequestException or IOException or TaskCanceledException) { }

        return new(status, Stopwatch.GetElapsedTime(started).TotalMilliseconds);
    }

    /// <summary>Calls again and again, with a pause between, until some other work is done.</summary>
    public static async Task<List<T>> WhileAsync<T>(Task other, int pause, Func<Task<T>> call)
    {
        List<T> answers = [];
        for (; !other.IsCompleted; await Task.Delay(pause))
            answers.Add(await call());
        return answers;
    }

    public static async Task<string> SubmitAsync(this ServiceProcess service, HttpContent job, string query = "")
    {
        using var response = await service.Client.PostAsync("/jobs" + query, job);
        return response.Headers.Location?.ToString()
            ?? throw new InvalidOperationException(await response.Content.ReadAsStringAsync());
    }

    public static async Task<JsonNode> UntilAsync(
        this ServiceProcess service,
        string job,
        Func<JsonNode, bool> holds = null
    )
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(20));
        for (; ; await Task.Delay(100, deadline.Token))
        {
            var status = JsonNode.Parse(await service.Client.GetStringAsync(job));
            if (status["expires"] is not null || holds?.Invoke(status) == true)
                return status;
        }
    }

    public static long PeakMegabytes(this ServiceProcess service)
    {
        service.Process.Refresh();
        return service.Process.PeakWorkingSet64 >> 20;
    }
}
