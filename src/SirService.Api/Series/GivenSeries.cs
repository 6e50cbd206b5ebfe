using SirService.Api.Requests;
using SirService.Core;
using SirService.Core.Inference;

namespace SirService.Api.Series;

/// <summary>The series of a request, from its JSON or from its file, with what reading the file had to say.</summary>
internal sealed record GivenSeries(DataSeries Series, List<Warning> Warnings)
{
    /// <summary>For a request with one series. It reports every fault found so far.</summary>
    public static async ValueTask<GivenSeries> OfAsync<T>(Posted<T> request, SeriesRequest? inline) where T : class
    {
        if (request.Upload is not null && inline is not null) request.Faults.Add("series", "Give a series or a file, not both.");
        return await OfAsync(request.Upload, inline, null, request.Faults, "series");
    }

    public static async ValueTask<GivenSeries> OfAsync(Upload? upload, SeriesRequest? inline, string? column, Faults faults, string path)
    {
        bool isInline = inline?.IsAbsent() == false;
        if (!isInline && upload is null) faults.Missing(path, "Give dates or times with values, or upload a file as multipart/form-data.");
        faults.ThrowIfAny();
        if (isInline) return new(inline!.ToSeries(), []);

        var read = await upload!.ReadAsync(column);
        return read.Series.Keys.Concat(read.Series.Values.OfType<double>()).All(number => Math.Abs(number) <= 1e15) ? new(read.Series, read.Warnings)
            : throw new InvalidInputException("value", "The file holds a number beyond 1e15, which is no count of people.");
    }

    public FingerprintBuilder AddTo(FingerprintBuilder key) =>
        key.Add(Series.Keys).Add(Series.Values, (to, value) => to.Add(value)).Write(Series.IsDated).Add(Warnings, (to, warning) => to.Add(warning.Message));
}
