namespace SirService.Core.Requests.Shared;

/// <summary>A file that came with a request. The engine knows no file formats, only the series in them.</summary>
internal interface ISeriesFile
{
    /// <summary>
    /// A series for each column of values; null stands for the one that the file's own options choose.
    /// </summary>
    GivenSeries[] Read(IReadOnlyList<string?> columns);
}
