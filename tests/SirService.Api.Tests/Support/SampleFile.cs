namespace SirService.Tests;

/// <summary>samples/casos.csv: the daily cases of two towns, with Portuguese headings.</summary>
internal static class SampleFile
{
    /// <summary>The query that reads the new cases of one town.</summary>
    public const string OneTown = "?value=casosNovos&filter=municipio:vila alta";

    public static string Location { get; } = Path.Combine(Root, "samples", "casos.csv");

    /// <summary>The file as the whole body of a request.</summary>
    public static ByteArrayContent AsBody() => new(File.ReadAllBytes(Location));

    /// <summary>The file in a form, with a JSON request beside it if one is given.</summary>
    public static MultipartFormDataContent AsForm(string request = null)
    {
        var form = new MultipartFormDataContent { { AsBody(), "file", "casos.csv" } };
        if (request is not null)
            form.Add(Body(request), "request");
        return form;
    }

    /// <summary>Posts the form, asserts the status, and gives the reply.</summary>
    public static async Task<JsonNode> Upload(string route, string request = null, int status = 200)
    {
        using var form = AsForm(request);
        using var response = await Client.PostAsync(route, form);
        return await Read(response, status);
    }
}
