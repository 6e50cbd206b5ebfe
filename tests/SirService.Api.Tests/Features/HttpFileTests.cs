using System.Globalization;
using System.Net.Http.Headers;
using System.Text.RegularExpressions;

namespace SirService.Tests;

/// <summary>
/// Replays http-requests/. A request answers 200 unless a comment above it says "Answers 400" or the like.
/// </summary>
public partial class HttpFileTests
{
    private const string RequestSeparator = "\n###";
    private const string BodyFromFile = "< ";

    private static readonly string Folder = Path.Combine(Root, "http-requests");

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder, "*.http").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Files))]
    public async Task Every_request_gets_its_status(string file)
    {
        string text = await File.ReadAllTextAsync(Path.Combine(Folder, file));

        // Before the first separator there are only variables.
        string[] blocks = text.Split(RequestSeparator)[1..];

        Assert.NotEmpty(blocks);
        foreach (string block in blocks)
            await Replay(block);
    }

    private static async Task Replay(string block)
    {
        // The pattern wants a blank line after the headers, even where no body follows.
        var parts = RequestPattern().Match(block.TrimEnd() + "\n\n").Groups;
        var statedStatus = parts["status"];
        int expectedStatus = statedStatus.Success ? int.Parse(statedStatus.Value, CultureInfo.InvariantCulture) : 200;
        using var request = new HttpRequestMessage(HttpMethod.Parse(parts["method"].Value), parts["route"].Value);
        request.Content = Content(parts["body"].Value.Trim(), parts["type"].Value);

        using var response = await Client.SendAsync(request);

        int status = (int)response.StatusCode;
        string reply = await response.Content.ReadAsStringAsync();
        Assert.True(status == expectedStatus, $"{parts["title"]}: {status} {reply}");
    }

    private static ByteArrayContent Content(string body, string contentType)
    {
        if (body.Length == 0)
            return null;

        bool namesAFile = body.StartsWith(BodyFromFile, StringComparison.Ordinal);
        var content = namesAFile ? FileContent(body[BodyFromFile.Length..]) : new StringContent(body);
        content.Headers.ContentType = MediaTypeHeaderValue.Parse(contentType);
        return content;
    }

    private static ByteArrayContent FileContent(string relativePath) =>
        new(File.ReadAllBytes(Path.Combine(Folder, relativePath)));

    [GeneratedRegex(
        @"^(?<title>.*)\n"
            + @"(# Answers (?<status>\d+).*\n)?"
            + @"(?<method>GET|POST) \{\{host\}\}(?<route>\S+)\n"
            + @"(Content-Type: (?<type>.*)\n)?"
            + @"\n(?<body>[\s\S]*)$"
    )]
    private static partial Regex RequestPattern();
}
