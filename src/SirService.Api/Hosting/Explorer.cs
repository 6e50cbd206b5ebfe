using Microsoft.Extensions.FileProviders;

namespace SirService.Api.Hosting;

/// <summary>Serves the page with sliders, which uses only the public API.</summary>
internal static class Explorer
{
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static void UseExplorer(this WebApplication app)
    {
        var files = new EmbeddedFileProvider(typeof(Explorer).Assembly, "explorer");
        app.UseStaticFiles(
            new StaticFileOptions
            {
                FileProvider = files,
                RequestPath = "/explorer",
                OnPrepareResponse = file => Protect(file.Context.Response),
            }
        );
        app.MapGet("/", (HttpResponse response) =>
            {
                Protect(response);
                return TypedResults.Stream(
                    files.GetFileInfo("index.html").CreateReadStream(),
                    "text/html; charset=utf-8"
                );
            })
            .AllowAnonymous()
            .ExcludeFromDescription();
    }

    // File names carry no version, so a browser must ask whether its copy is still current.
    private static void Protect(HttpResponse response) =>
        (response.Headers.ContentSecurityPolicy, response.Headers.XContentTypeOptions, response.Headers.CacheControl) =
            (Policy, "nosniff", "no-cache");
}
