namespace SirService.Core.Expressions;

/// <summary>What the value of an expression depends on.</summary>
[Flags]
internal enum Uses
{
    None = 0,
    Time = 1,
    State = 2,
    Parameter = 4,
    Contact = 8,
}
