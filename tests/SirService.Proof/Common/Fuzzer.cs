using System.Diagnostics;
using System.IO.Compression;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SirService.Tests;

/// <summary>Sends generated and mutated input. A case depends only on its number, which is its seed.</summary>
internal sealed partial class Fuzzer(HttpClient client, Inputs inputs, TimeSpan patience)
{
    private const int Callers = 4;

    // A job has no budget, so one that has not ended after some two seconds is cancelled.
    private const int JobPolls = 40;
    private const int PollMilliseconds = 50;

    // How much of a request is quoted with its fault.
    private const int QuotedCharacters = 3000;

    /// <summary>Null for a reply that is sound. Words such as NaN count unless the request brought them.</summary>
    public static string Objection(int status, string mediaType, byte[] body, string request)
    {
        if (status is not (200 or 202 or 400 or 422))
            return $"status {status}";
        if (mediaType.EndsWith("json", StringComparison.Ordinal) && !IsJson(body))
            return "broken JSON";

        bool isWorkbook = mediaType.EndsWith("sheet", StringComparison.Ordinal);
        string text = isWorkbook ? UnpackedText(body) : Encoding.UTF8.GetString(body);
        if (text.Contains("\"status\":500", StringComparison.Ordinal))
            return "status 500 in a job";

        return status == 200 ? StrayNotANumber(text, request) : null;
    }

    public async Task<Outcome[]> RunAsync(int count)
    {
        var outcomes = new Outcome[count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Callers };
        await Parallel.ForAsync(0, count, options, async (number, _) => outcomes[number] = await TryAsync(number));
        return outcomes;
    }

    private static bool IsJson(byte[] body)
    {
        try
        {
            JsonDocument.Parse(body).Dispose();
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static string UnpackedText(byte[] workbook)
    {
        using var archive = new ZipArchive(new MemoryStream(workbook));
        return string.Concat(archive.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
    }

    private static string StrayNotANumber(string reply, string request)
    {
        // An error may say in words that a rate is not a number.
        string withoutErrors = ErrorText().Replace(reply, "");
        var found = NotANumber().Match(withoutErrors);
        bool isStray = found.Success && !request.Contains(found.Value, StringComparison.Ordinal);
        return isStray ? found.Value : null;
    }

    [GeneratedRegex("NaN|Infinity")]
    private static partial Regex NotANumber();

    [GeneratedRegex(@"""error"":(\{.*?\},""result""|""(\\.|[^""\\])*"")|""detail"":""(\\.|[^""\\])*""")]
    private static partial Regex ErrorText();

    private static async Task<string> JudgeAsync(HttpResponseMessage response, string request)
    {
        string mediaType = response.Content.Headers.ContentType?.MediaType ?? "";
        byte[] body = await response.Content.ReadAsByteArrayAsync();
        return Objection((int)response.StatusCode, mediaType, body, request);
    }

    // The number is hashed because neighbouring seeds would give alike sequences.
    private static Random RandomFor(int number)
    {
        byte[] hash = SHA256.HashData(BitConverter.GetBytes(number));
        return new Random(BitConverter.ToInt32(hash));
    }

    private static string Quoted(string request) =>
        JsonSerializer.Serialize(request[..Math.Min(request.Length, QuotedCharacters)]);

    private async Task<Outcome> TryAsync(int number)
    {
        var input = inputs.Make(RandomFor(number));
        byte[] body = input.Content is null ? [] : await input.Content.ReadAsByteArrayAsync();
        string request = Encoding.UTF8.GetString(body);
        int status = 0;
        var clock = Stopwatch.StartNew();
        string objection;
        try
        {
            using var deadline = new CancellationTokenSource(patience);
            using var message = new HttpRequestMessage(input.Method, input.Route) { Content = input.Content };
            message.Headers.AcceptLanguage.ParseAdd(input.Language);
            using var response = await client.SendAsync(message, deadline.Token);
            clock.Stop();
            status = (int)response.StatusCode;
            bool findsNothing = input.Content is null && status == 404;
            objection = findsNothing ? null : await JudgeAsync(response, request);
            if (objection is null && response.Headers.Location is { } job)
            {
                objection = await JudgeJobAsync(job, input.ResultQuery, request);
                await DeleteAsync(job);
            }
        }
        catch (Exception failure) when (failure is HttpRequestException or OperationCanceledException)
        {
            objection = $"no answer: {failure.Message}";
        }

        string fault = objection is null ? null : $"Case {number}, {objection}: {input.Route} {Quoted(request)}";
        return new Outcome(input.Kinds, status, fault, clock.Elapsed);
    }

    /// <summary>Null also for a job that does not end in time.</summary>
    private async Task<string> JudgeJobAsync(Uri job, string resultQuery, string request)
    {
        using var state = await client.GetAsync(job);
        if (await JudgeAsync(state, request) is { } objection)
            return objection;

        for (int poll = 0; poll < JobPolls; poll++)
        {
            using var result = await client.GetAsync($"{job}/result{resultQuery}");
            bool hasEnded = result.StatusCode != HttpStatusCode.Conflict;
            if (hasEnded)
                return await JudgeAsync(result, request);
            await Task.Delay(PollMilliseconds);
        }

        return null;
    }

    private async Task DeleteAsync(Uri job)
    {
        using var response = await client.DeleteAsync(job);
        response.EnsureSuccessStatusCode();
    }
}
