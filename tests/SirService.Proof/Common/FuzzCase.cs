namespace SirService.Tests;

/// <summary>Something to send, and the kinds of input under each of which the report counts it.</summary>
internal sealed record FuzzCase(string[] Kinds, string Route, HttpContent Content)
{
    public HttpMethod Method { get; init; } = HttpMethod.Post;

    public string Language { get; init; } = "en";

    /// <summary>How to ask for the result, should the reply be a job.</summary>
    public string ResultQuery { get; init; } = "";

    public FuzzCase AlsoOf(string kind) => this with { Kinds = [.. Kinds, kind] };

    public FuzzCase WithOptions(string options) =>
        this with
        {
            Route = $"{Route}{(Route.Contains('?') ? '&' : '?')}{options}",
        };
}
