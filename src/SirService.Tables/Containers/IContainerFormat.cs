using SirService.Core;

namespace SirService.Tables.Containers;

/// <summary>
/// One way of storing rows in bytes. A new one implements this and is listed in <see cref="ContainerFormats"/>.
/// Each method gets a stream that can seek, at any position, and leaves it open.
/// </summary>
internal interface IContainerFormat
{
    /// <summary>Whether a sheet can be chosen by its name. If not, a file has just one.</summary>
    bool HasNamedSheets { get; }

    /// <summary>Judges by the bytes alone, since an upload's name and media type are often wrong.</summary>
    bool Recognises(Stream file);

    /// <summary>The bytes that reading the file goes through: its own, or those that it unpacks to.</summary>
    /// <exception cref="InvalidInputException">It is damaged, or unpacks to more than the limit.</exception>
    double Size(Stream file, Limits limits);

    /// <exception cref="InvalidInputException">It is damaged, or unpacks to more than the limit.</exception>
    Container Open(Stream file, Limits limits);
}
