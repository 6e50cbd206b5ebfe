using SirService.Core.Surveillance;

namespace SirService.Core.Requests.Shared;

/// <summary>The series of a request, from its JSON or from its file, with what reading the file had to say.</summary>
internal sealed record GivenSeries(DataSeries Series, List<Warning> Warnings)
{
    /// <summary>Past this, a double no longer tells one person from the next with a digit to spare.</summary>
    public const double LargestValue = 1e15;

    public static GivenSeries FromFile(DataSeries series, List<Warning> warnings)
    {
        var numbers = series.Keys.Concat(series.Values.OfType<double>());
        if (!numbers.All(number => Math.Abs(number) <= LargestValue))
            throw new InvalidInputException(
                "value",
                $"The file holds a number beyond 1e15, which is no count of people."
            );

        return new(series, warnings);
    }

    public void AddTo(FingerprintBuilder key)
    {
        key.Add(Series.Keys).Add(Series.Values, (to, value) => to.Add(value)).Write(Series.IsDated);
        key.Add(Warnings, (to, warning) => to.Add(warning.Message));
    }
}
