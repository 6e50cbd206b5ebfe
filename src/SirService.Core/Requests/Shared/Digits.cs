namespace SirService.Core.Requests.Shared;

/// <summary>Significant digits of the numbers in a written reply.</summary>
internal static class Digits
{
    /// <summary>Well past the six that are promised, so that rounding takes nothing from them.</summary>
    public const int Default = 10;

    /// <summary>Enough for any double to read back exactly.</summary>
    public const int Full = 17;
}

/// <summary>
/// Marks values that are written in full at any precision, so that posting them back gives the same run.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ExactValuesAttribute : Attribute;

/// <summary>Marks the times that label a reply's points. No precision may merge two of them.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class TimeAxisAttribute : Attribute;
