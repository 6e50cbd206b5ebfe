using SirService.Core.Requests.Shared;

namespace SirService.Jobs.Work;

/// <summary>Notes what a request takes from a file, so that its job can do without the file.</summary>
internal sealed class RecordingFile(ISeriesFile file) : ISeriesFile
{
    public StoredSeries[] Taken { get; private set; } = [];

    public GivenSeries[] Read(IReadOnlyList<string?> columns)
    {
        var series = file.Read(columns);
        Taken = [.. Taken.Concat(columns.Zip(series, StoredSeries.Of)).DistinctBy(each => each.Column)];
        return series;
    }
}
