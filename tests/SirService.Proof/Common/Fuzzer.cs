using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SirService.Tests;

/// <summary>How one case went. The fault is null where the service answered as it promises.</summary>
internal sealed record Outcome(string Kind, int Status, string Fault);

/// <summary>Posts generated and mutated input. A case depends only on its number, which is its seed.</summary>
internal sealed partial class Fuzzer(HttpClient client, Inputs inputs, TimeSpan hang)
{
    private const int Callers = 4,
        JobPolls = 40;

    /// <summary>Null for a reply that is sound. Words such as NaN count unless the request brought them.</summary>
    public static string Objection(int status, string type, byte[] body, string request)
    {
        if (status is not (200 or 202 or 400 or 422))
            return $"status {status}";
        try
        {
            if (type.EndsWith("json", StringComparison.Ordinal))
                JsonDocument.Parse(body).Dispose();
        }
        catch (JsonException)
        {
            return "broken JSON";
        }

        string text = type.EndsWith("sheet", StringComparison.Ordinal)
            ? string.Concat(
                new ZipArchive(new MemoryStream(body)).Entries.Select(entry =>
                    new StreamReader(entry.Open()).ReadToEnd()
                )
            )
            : Encoding.UTF8.GetString(body);
        return text.Contains("\"status\":500", StringComparison.Ordinal) ? "status 500 in a job"
            : status == 200
            && NotANumber().Match(ErrorText().Replace(text, "")) is { Success: true } found
            && !request.Contains(found.Value, StringComparison.Ordinal)
                ? found.Value
            : null;
    }

    public async Task<Outcome[]> RunAsync(int count)
    {
        var outcomes = new Outcome[count];
        await Parallel.ForAsync(0, count, new ParallelOptions { MaxDegreeOfParallelism = Callers }, async (number, _) =>
            outcomes[number] = await TryAsync(number)
        );
        return outcomes;
    }

    [GeneratedRegex("NaN|Infinity")]
    private static partial Regex NotANumber();

    // An error may say in words that a rate is not a number.
    [GeneratedRegex(@"""error"":(\{.*?\},""result""|""(\\.|[^""\\])*"")|""detail"":""(\\.|[^""\\])*""")]
    private static partial Regex ErrorText();

    private static async Task<string> JudgeAsync(HttpResponseMessage response, string request) =>
        Objection(
            (int)response.StatusCode,
            response.Content.Headers.ContentType?.MediaType ?? "",
            await response.Content.ReadAsByteArrayAsync(),
            request
        );

    private async Task<Outcome> TryAsync(int number)
    {
        // Neighbouring seeds would give alike sequences.
        var (kind, route, content) = inputs.Make(
            new Random(BitConverter.ToInt32(SHA256.HashData(BitConverter.GetBytes(number))))
        );
        string request = Encoding.UTF8.GetString(await content.ReadAsByteArrayAsync()),
            objection;
        int status = 0;
        try
        {
            using var patience = new CancellationTokenSource(hang);
            using var response = await client.PostAsync(route, content, patience.Token);
            status = (int)response.StatusCode;
            objection = await JudgeAsync(response, request)
                ?? (response.Headers.Location is { } job ? await FollowAsync(job, request) : null);
        }
        catch (Exception failure) when (failure is HttpRequestException or OperationCanceledException)
        {
            objection = $"no answer: {failure.Message}";
        }

        return new(
            kind,
            status,
            objection is null
                ? null
                : $"Case {number}, {objection}: {route} {JsonSerializer.Serialize(request[..Math.Min(request.Length, 3000)])}"
        );
    }

    // A job has no budget, so one that is long is cancelled.
    private async Task<string> FollowAsync(Uri job, string request)
    {
        string objection = null;
        for (int polls = 0; polls < JobPolls; polls++, await Task.Delay(50))
        {
            using var result = await client.GetAsync($"{job}/result");
            if ((int)result.StatusCode == 409)
                continue;
            objection = await JudgeAsync(result, request);
            break;
        }

        (await client.DeleteAsync(job)).EnsureSuccessStatusCode();
        return objection;
    }
}
