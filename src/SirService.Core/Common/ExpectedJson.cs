namespace SirService.Core;

/// <summary>What a caller must write for a field of some type.</summary>
internal enum ExpectedJson
{
    Number,
    WholeNumber,
    Boolean,
    Date,
    Text,

    /// <summary>Text that names a member of an enum.</summary>
    Choice,
    List,

    /// <summary>An object whose keys the caller chooses.</summary>
    Map,

    /// <summary>An object whose keys are the properties of a type.</summary>
    Fields,
}
