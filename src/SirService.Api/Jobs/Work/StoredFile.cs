using SirService.Api.Jobs.Storage;
using SirService.Api.Series;

namespace SirService.Api.Jobs.Work;

/// <summary>Stands for an uploaded file by the series that a request takes from it.</summary>
/// <param name="known">Those taken so far.</param>
/// <param name="read">Takes another, while the file is still there.</param>
internal sealed class StoredFile(List<StoredSeries> known, Func<string?, GivenSeries>? read = null) : ISeriesFile
{
    public StoredSeries[] Series => [.. known];

    public static StoredFile? Of(StoredItem item) => item.Series is null ? null : new([.. item.Series]);

    public static StoredSeries Store(string? column, GivenSeries given) =>
        new(column, given.Series.Keys, given.Series.Values, given.Series.IsDated, given.Warnings);

    public ValueTask<GivenSeries> SeriesAsync(string? column)
    {
        if (known.Find(each => each.Column == column) is not { } stored)
            known.Add(stored = Store(column, read!(column)));
        return new(new GivenSeries(new(stored.Keys, stored.Values, stored.IsDated), stored.Warnings));
    }
}
