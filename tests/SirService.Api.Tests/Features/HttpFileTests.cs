using System.Net.Http.Headers;
using System.Text.RegularExpressions;

namespace SirService.Tests;

/// <summary>Replays http-requests/. A request answers 200 unless a comment above it says "Answers 400" or the like.</summary>
public partial class HttpFileTests
{
    private static readonly string Folder = Path.Combine(Root, "http-requests");

    public static TheoryData<string> Files => [.. Directory.GetFiles(Folder, "*.http").Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Files))]
    public async Task Every_request_gets_its_status(string file)
    {
        string[] blocks = (await File.ReadAllTextAsync(Path.Combine(Folder, file))).Split("\n###")[1..];
        Assert.NotEmpty(blocks);
        foreach (var parts in blocks.Select(block => Request().Match(block.TrimEnd() + "\n\n").Groups))
        {
            using var request = new HttpRequestMessage(HttpMethod.Parse(parts["method"].Value), parts["route"].Value);
            string body = parts["body"].Value.Trim();
            if (body.Length > 0)
            {
                request.Content = body.StartsWith("< ", StringComparison.Ordinal)
                    ? new ByteArrayContent(await File.ReadAllBytesAsync(Path.Combine(Folder, body[2..])))
                    : new StringContent(body);
                request.Content.Headers.ContentType = MediaTypeHeaderValue.Parse(parts["type"].Value);
            }

            using var response = await Client.SendAsync(request);
            string status = parts["status"].Success ? parts["status"].Value : "200";
            Assert.True(
                status == $"{(int)response.StatusCode}",
                $"{parts["title"]}: {(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}"
            );
        }
    }

    [GeneratedRegex(
        @"^(?<title>.*)\n(# Answers (?<status>\d+).*\n)?(?<method>GET|POST) \{\{host\}\}(?<route>\S+)\n(Content-Type: (?<type>.*)\n)?\n(?<body>[\s\S]*)$"
    )]
    private static partial Regex Request();
}
