namespace SirService.Core.Requests.Growth;

/// <summary>The entries of a series from one index to another, both included.</summary>
internal readonly record struct Segment(int Start, int End);
