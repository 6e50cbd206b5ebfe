using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;
using SirService.Core.Surveillance;
using SirService.Core.Surveillance.Rt;

namespace SirService.Core.Requests.Rt;

/// <summary>A series of counts, and the window over which to estimate its reproduction number.</summary>
internal sealed record RtCalculation(RtRequest Request, GivenSeries Given, int Window) : ICalculation<RtReply>
{
    // EpiEstim's defaults: a wide prior, and windows of a week.
    private const double DefaultPriorMean = 5;
    private const double DefaultPriorSd = 5;
    private const double DefaultWindowDays = 7;

    // A length this near to a whole number differs from it only by rounding.
    private const double Rounding = 1e-9;

    private SerialIntervalRequest Interval => Request.SerialInterval!;

    private GammaPrior Prior => new(Request.Prior?.Mean ?? DefaultPriorMean, Request.Prior?.Sd ?? DefaultPriorSd);

    public static RtCalculation Resolve(RtRequest request, RequestContext context)
    {
        context.Validate(request, static limits => new RtValidator(limits));
        var given = SeriesInput.One(request.Series, context);
        var series = given.Series;
        double[] lengths = [.. Enumerable.Range(0, series.Count).Select(i => series.Span(i).Length)];
        CheckLengths(lengths, context.Limits);

        int window = request.Window ?? DefaultWindow(lengths);
        if (window >= series.Count)
        {
            throw new InvalidInputException(
                "window",
                $"A window of {window} needs at least {window + 1L} values, and there are {series.Count}."
            );
        }

        return new RtCalculation(request, given, window);
    }

    public void AddTo(FingerprintBuilder key)
    {
        Given.AddTo(key);
        key.Add(Interval.Probabilities).Add(Interval.Mean).Add(Interval.Sd).Add(Window).Add(Prior.Mean).Add(Prior.Sd);
    }

    public RtReply Compute(Workspace workspace)
    {
        var counts = Corrections.Apply(Given.Series);
        var windows = Renewal.Estimate(counts, LagWeights(), Window, Prior, workspace.Budget);

        List<Warning> warnings = [.. Given.Warnings];
        CountChecks.Inspect(Given.Series, CountAdvice.Corrected, warnings);
        int uninformative = windows.Count(window => !window.IsInformative);
        if (uninformative > 0)
            warnings.Add(RtWarnings.UninformativeWindows(uninformative, windows.Length));

        return new RtReply { Warnings = warnings, Windows = Array.ConvertAll(windows, Describe) };
    }

    private static void CheckLengths(double[] lengths, Limits limits)
    {
        if (!Array.TrueForAll(lengths, IsWholeUnits))
        {
            throw new InvalidInputException(
                "series.times",
                $"The times must be whole units apart, since the serial interval is in whole units. Give them in days."
            );
        }

        double days = lengths.Sum();
        if (days > limits.Points)
        {
            throw new InvalidInputException(
                "series",
                $"The series covers {days} days or units of time and the limit is {limits.Points}."
            );
        }
    }

    private static bool IsWholeUnits(double length)
    {
        double whole = Math.Round(length);
        return whole >= 1 && Math.Abs(length - whole) <= Rounding;
    }

    private static int DefaultWindow(double[] lengths)
    {
        double medianLength = lengths.Order().ElementAt(lengths.Length / 2);
        return (int)Math.Max(1, Math.Round(DefaultWindowDays / medianLength));
    }

    private double[] LagWeights() =>
        Interval.Probabilities
        ?? SerialIntervalWeights.OfGamma(Interval.Mean!.Value, Interval.Sd!.Value, SerialIntervalValidator.MostLags);

    private RtWindowReply Describe(RtWindow window) =>
        new()
        {
            StartIndex = window.StartIndex,
            EndIndex = window.EndIndex,
            Date = Given.Series.DateAt(window.EndIndex),
            Time = Given.Series.IsDated ? null : Given.Series.Keys[window.EndIndex],
            Mean = window.Mean,
            Lower = window.Lower,
            Upper = window.Upper,
            Cases = window.Cases,
            Informative = window.IsInformative,
        };
}
