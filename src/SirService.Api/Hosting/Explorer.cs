using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.FileProviders;

namespace SirService.Api.Hosting;

/// <summary>Serves the page with sliders, which uses only the public API.</summary>
internal static class Explorer
{
    private const string OnlyOwnFiles =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private static readonly EmbeddedFileProvider Files = new(typeof(Explorer).Assembly, "explorer");

    public static void UseExplorer(this WebApplication app)
    {
        var options = new StaticFileOptions
        {
            FileProvider = Files,
            RequestPath = "/explorer",
            OnPrepareResponse = file => SetHeaders(file.Context.Response),
        };
        app.UseStaticFiles(options);
        app.MapGet("/", Page).AllowAnonymous().ExcludeFromDescription();
    }

    private static FileStreamHttpResult Page(HttpResponse response)
    {
        SetHeaders(response);
        return TypedResults.Stream(Files.GetFileInfo("index.html").CreateReadStream(), "text/html; charset=utf-8");
    }

    private static void SetHeaders(HttpResponse response)
    {
        response.Headers.ContentSecurityPolicy = OnlyOwnFiles;
        response.Headers.XContentTypeOptions = "nosniff";

        // File names carry no version, so a browser must ask whether its copy is still current.
        response.Headers.CacheControl = "no-cache";
    }
}
