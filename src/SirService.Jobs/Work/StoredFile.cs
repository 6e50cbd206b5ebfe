using SirService.Core.Requests.Shared;

namespace SirService.Jobs.Work;

/// <summary>Stands for an uploaded file, which is not kept, by the series that its request took from it.</summary>
internal sealed class StoredFile(StoredSeries[] stored) : ISeriesFile
{
    public static StoredFile? Of(StoredItem item) => item.Series is null ? null : new(item.Series);

    public GivenSeries[] Read(IReadOnlyList<string?> columns) =>
        [.. columns.Select(column => stored.First(each => each.Column == column).ToGiven())];
}
