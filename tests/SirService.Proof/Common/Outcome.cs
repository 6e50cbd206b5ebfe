namespace SirService.Tests;

/// <summary>How one case went. The fault is null where the service answered as it promises.</summary>
internal sealed record Outcome(string[] Kinds, int Status, string Fault, TimeSpan UntilReply);
