using System.IO.Compression;
using Microsoft.Extensions.DependencyInjection;
using SirService.Api.Http.Caching;

namespace SirService.Tests;

public class CompressedHitTests
{
    private const string Request = "{ 'model': 'sir' }";

    [Theory]
    [InlineData("/simulate", "gzip, deflate, br, zstd", "br")]
    [InlineData("/simulate?format=csv", "gzip, br;q=0", "gzip")]
    public async Task A_hit_is_compressed_once_and_its_weight_counts(string route, string accepted, string encoding)
    {
        await using var service = Start();
        var cache = service.Services.GetRequiredService<ReplyCache>();
        var browser = service.CreateClient();
        browser.DefaultRequestHeaders.Add("Accept-Encoding", accepted);
        await UntilReady(browser);
        using var plain = await service.CreateClient().PostAsync(route, Body(Request));
        long plainWeight = cache.Bytes;

        using var first = await browser.PostAsync(route, Body(Request));
        long bothWeight = cache.Bytes;
        using var again = await browser.PostAsync(route, Body(Request));
        using var plainAgain = await service.CreateClient().PostAsync(route, Body(Request));

        Assert.True(bothWeight >= plainWeight + again.Content.Headers.ContentLength);
        Assert.Equal(bothWeight, cache.Bytes);
        Assert.Equal(encoding, Assert.Single(again.Content.Headers.ContentEncoding));
        Assert.Empty(plainAgain.Content.Headers.ContentEncoding);
        Assert.Equal(await plainAgain.Content.ReadAsStringAsync(), await Unpacked(again, encoding));
        Assert.Equal(plain.Content.Headers.ContentDisposition, again.Content.Headers.ContentDisposition);
        Assert.Equal(plain.Headers.ETag, again.Headers.ETag);
        Assert.True(again.Headers.ETag.IsWeak);
        Assert.Single(plain.Headers.Vary, "Accept-Encoding");
        Assert.Single(again.Headers.Vary, "Accept-Encoding");
    }

    private static async Task<string> Unpacked(HttpResponseMessage response, string encoding)
    {
        var body = await response.Content.ReadAsStreamAsync();
        using var reader = new StreamReader(
            encoding == "br"
                ? new BrotliStream(body, CompressionMode.Decompress)
                : new GZipStream(body, CompressionMode.Decompress)
        );
        return await reader.ReadToEndAsync();
    }
}
