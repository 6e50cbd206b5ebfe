using System.Text.Json;
using SirService.Core;
using SirService.Core.Requests.Shared;
using SirService.Core.Surveillance;

namespace SirService.Jobs.Work;

/// <summary>One request of a job.</summary>
/// <param name="Name">Its place, where a file was split.</param>
/// <param name="Request">Its JSON as it was sent, so that it is judged as its route would judge it.</param>
/// <param name="Series">What it takes from the uploaded file, which is not kept; null without one.</param>
/// <param name="Error">Why its rows could not be read.</param>
internal sealed record StoredItem(
    string? Name,
    string Request,
    StoredSeries[]? Series = null,
    JsonElement? Error = null
);

internal sealed record StoredSeries(
    string? Column,
    double[] Keys,
    double?[] Values,
    bool IsDated,
    List<Warning> Warnings
)
{
    public static StoredSeries Of(string? column, GivenSeries given) =>
        new(column, given.Series.Keys, given.Series.Values, given.Series.IsDated, given.Warnings);

    public GivenSeries ToGiven() => new(new DataSeries(Keys, Values, IsDated), Warnings);
}
