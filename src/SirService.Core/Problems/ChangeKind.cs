namespace SirService.Core.Problems;

/// <summary>What an intervention's value does to its parameter.</summary>
internal enum ChangeKind
{
    Set,
    Multiply,
}
