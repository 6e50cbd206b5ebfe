namespace SirService.Tests;

/// <summary>Something to post, and the kind of input under which the report counts it.</summary>
internal sealed record FuzzCase(string Kind, string Route, HttpContent Content);
