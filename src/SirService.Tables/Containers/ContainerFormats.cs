namespace SirService.Tables.Containers;

/// <summary>The formats that can be read.</summary>
internal static class ContainerFormats
{
    // The first that recognises a file gets it. Text has no signature and takes whatever is left, so it stays last.
    private static readonly IContainerFormat[] All = [new ExcelFormat(), new DelimitedFormat()];

    public static IContainerFormat Of(Stream file) => All.First(format => format.Recognises(file));
}
