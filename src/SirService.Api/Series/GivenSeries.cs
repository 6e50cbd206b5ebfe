using SirService.Api.Requests;
using SirService.Core;
using SirService.Core.Surveillance;
using SirService.Tables;

namespace SirService.Api.Series;

/// <summary>A file that came with a request.</summary>
internal interface ISeriesFile
{
    /// <param name="column">Null for the one that the file's own options choose.</param>
    ValueTask<GivenSeries> SeriesAsync(string? column);
}

/// <summary>The series of a request, from its JSON or from its file, with what reading the file had to say.</summary>
internal sealed record GivenSeries(DataSeries Series, List<Warning> Warnings)
{
    /// <summary>For a request with one series. It reports every fault found so far.</summary>
    public static async ValueTask<GivenSeries> OfAsync<T>(IRequest<T> request, SeriesRequest? inline)
        where T : class
    {
        if (request.File is not null && inline is not null)
            request.Faults.Add("series", "Give a series or a file, not both.");
        return await OfAsync(request.File, inline, null, request.Faults, "series");
    }

    public static async ValueTask<GivenSeries> OfAsync(
        ISeriesFile? file,
        SeriesRequest? inline,
        string? column,
        Faults faults,
        string path
    )
    {
        bool isInline = inline?.IsAbsent() == false;
        if (!isInline && file is null)
            faults.Missing(path, "Give dates or times with values, or upload a file as multipart/form-data.");
        faults.ThrowIfAny();
        return isInline ? new(inline!.ToSeries(), []) : await file!.SeriesAsync(column);
    }

    public static GivenSeries From(ReadSeries read) =>
        read.Series.Keys.Concat(read.Series.Values.OfType<double>()).All(number => Math.Abs(number) <= 1e15)
            ? new(read.Series, read.Warnings)
            : throw new InvalidInputException(
                "value",
                "The file holds a number beyond 1e15, which is no count of people."
            );

    public FingerprintBuilder AddTo(FingerprintBuilder key) =>
        key.Add(Series.Keys)
            .Add(Series.Values, (to, value) => to.Add(value))
            .Write(Series.IsDated)
            .Add(Warnings, (to, warning) => to.Add(warning.Message));
}
