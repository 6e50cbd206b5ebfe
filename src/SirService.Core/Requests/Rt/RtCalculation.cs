using SirService.Core.Requests.Planning;
using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;
using SirService.Core.Surveillance;
using SirService.Core.Surveillance.Reporting;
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

    private const double MillisecondsPerWindow = 0.03;

    private DiseaseDefaults? Defaults { get; init; }

    private SerialIntervalRequest Interval =>
        Request.SerialInterval
        ?? new() { Mean = Defaults!.Disease.SerialInterval.Mean, Sd = Defaults.Disease.SerialInterval.Sd };

    private GammaPrior Prior => new(Request.Prior?.Mean ?? DefaultPriorMean, Request.Prior?.Sd ?? DefaultPriorSd);

    public static RtCalculation Resolve(RtRequest request, RequestContext context)
    {
        context.Validate(request, static limits => new RtValidator(limits));
        var defaults = DiseaseDefaults.Find(request.Disease, context.Faults);
        var given = SeriesInput.OrReports(request.Series, request.Reports, context);
        var series = given.Series;
        double[] lengths = series.Lengths();
        CheckLengths(lengths, context.Limits);
        if (request.Imported is { } imported)
            CheckImported(imported, series);

        int window = request.Window ?? DefaultWindow(lengths);
        if (window >= series.Count)
        {
            throw new InvalidInputException(
                "window",
                $"A window of {window} needs at least {window + 1L} values, and there are {series.Count}."
            );
        }

        return new RtCalculation(request, given, window) { Defaults = defaults };
    }

    // Reports need a nowcast first, whose cost their size does not tell.
    public double EstimateMilliseconds() =>
        Given.Reports is null ? Given.Series.Count * MillisecondsPerWindow : double.PositiveInfinity;

    public void AddTo(FingerprintBuilder key)
    {
        Given.AddTo(key);
        key.Add(Defaults?.Disease.Id).Write(Request.SerialInterval is null);
        key.Add(Interval.Probabilities).Add(Interval.Mean).Add(Interval.Sd).Add(Window).Add(Prior.Mean).Add(Prior.Sd);
        key.Add(Request.Imported ?? [], (to, cases) => to.Add(cases));
    }

    public RtReply Compute(Workspace workspace)
    {
        List<Warning> warnings = [.. Given.Warnings];
        var used = CountsAsUsed(warnings, workspace.Budget);
        var windows = Renewal.Estimate(used, Request.Imported, LagWeights(), Window, Prior, workspace.Budget);

        int uninformative = windows.Count(window => !window.IsInformative);
        if (uninformative > 0)
            warnings.Add(RtWarnings.UninformativeWindows(uninformative, windows.Length));

        return new RtReply
        {
            Warnings = warnings,
            Disease = Defaults?.Took(FiguresTaken()),
            Windows = Array.ConvertAll(windows, Describe),
            Counts = used.Series.Values,
        };
    }

    private static void CheckImported(double?[] imported, DataSeries series)
    {
        if (imported.Length != series.Count)
            throw new InvalidInputException("imported", $"There are {imported.Length} for {series.Count} counts.");

        foreach (var (i, cases) in imported.Index())
        {
            if (cases < 0 || cases > Math.Max(0, series.Values[i] ?? 0))
                throw new InvalidInputException("imported", $"At {series.Label(i)} it must be from 0 to the count.");
        }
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

    /// <summary>Imported cases are known to be what they are, so only the others are looked at for backlogs.</summary>
    private UsedCounts CountsAsUsed(List<Warning> warnings, Budget budget)
    {
        if (Request.Imported is not { } imported || Given.Reports is not null)
            return Given.Used(CountAdvice.Corrected, warnings, budget);

        DataSeries Shifted(DataSeries series, int sign) =>
            series with
            {
                Values = [.. series.Values.Zip(imported, (count, cases) => count + (sign * (cases ?? 0)))],
            };

        var local = (Given with { Series = Shifted(Given.Series, -1) }).Used(CountAdvice.Corrected, warnings, budget);
        return local with { Series = Shifted(local.Series, 1) };
    }

    private Dictionary<string, double> FiguresTaken() =>
        Request.SerialInterval is null
            ? new() { ["serialInterval.mean"] = Interval.Mean!.Value, ["serialInterval.sd"] = Interval.Sd!.Value }
            : [];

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
            OverdispersedLower = window.OverdispersedLower,
            OverdispersedUpper = window.OverdispersedUpper,
            Cases = window.Cases,
            Informative = window.IsInformative,
        };
}
