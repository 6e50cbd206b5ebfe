using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;
using SirService.Core.Surveillance;

namespace SirService.Core.Requests.Rt;

/// <summary>A series of counts, and the window over which to estimate its reproduction number.</summary>
internal sealed record RtCalculation(RtRequest Request, GivenSeries Given, int Window) : ICalculation<RtReply>
{
    private const double DefaultPrior = 5;
    private const double DefaultDays = 7;

    private SerialIntervalRequest Interval => Request.SerialInterval!;

    private double PriorMean => Request.Prior?.Mean ?? DefaultPrior;

    private double PriorSd => Request.Prior?.Sd ?? DefaultPrior;

    public static RtCalculation Resolve(RtRequest request, RequestContext context)
    {
        context.Validate(request, static limits => new RtValidator(limits));
        var given = SeriesInput.One(request.Series, context);
        var series = given.Series;
        double[] lengths = [.. series.Keys.Select((_, i) => series.Span(i).To - series.Span(i).From)];
        if (lengths.Any(length => length < 0.5 || Math.Abs(length - Math.Round(length)) > 1e-9))
            throw new InvalidInputException(
                "series.times",
                "The times must be whole units apart, since the serial interval is in whole units. Give them in days."
            );
        if (lengths.Sum() > context.Limits.Points)
            throw new InvalidInputException(
                "series",
                $"The series covers {lengths.Sum()} days or units of time and the limit is {context.Limits.Points}."
            );

        int window = request.Window
            ?? (int)Math.Max(1, Math.Round(DefaultDays / lengths.Order().ElementAt(lengths.Length / 2)));
        if (window >= series.Count)
            throw new InvalidInputException(
                "window",
                $"A window of {window} needs at least {window + 1L} values, and there are {series.Count}."
            );

        return new(request, given, window);
    }

    public void AddTo(FingerprintBuilder key)
    {
        Given.AddTo(key);
        key.Add(Interval.Probabilities).Add(Interval.Mean).Add(Interval.Sd).Add(Window).Add(PriorMean).Add(PriorSd);
    }

    public RtReply Compute(Workspace workspace)
    {
        List<Warning> warnings = [.. Given.Warnings];
        double[] weights = Interval.Probabilities
            ?? Renewal.SerialInterval(Interval.Mean!.Value, Interval.Sd!.Value, SerialIntervalValidator.MostLags);
        var counts = CountChecks.Corrected(Given.Series, warnings);
        var windows = Renewal.Estimate(counts, weights, Window, PriorMean, PriorSd, workspace.Budget);
        return Describe(Given.Series, windows, warnings);
    }

    private static RtReply Describe(DataSeries series, RtWindow[] windows, List<Warning> warnings)
    {
        if (windows.Count(window => !window.IsInformative) is > 0 and var weak)
            warnings.Add(
                new(
                    "uninformative-windows",
                    $"{weak} of {windows.Length} windows have too few cases, or too little history, to say much beyond the prior. They have informative: false."
                )
            );
        return new(warnings, Array.ConvertAll(windows, window => new RtWindowReply
            {
                StartIndex = window.StartIndex,
                EndIndex = window.EndIndex,
                Date = series.IsDated ? DataSeries.DateOf(series.Keys[window.EndIndex]) : null,
                Time = series.IsDated ? null : series.Keys[window.EndIndex],
                Mean = window.Mean,
                Lower = window.Lower,
                Upper = window.Upper,
                Cases = window.Cases,
                Informative = window.IsInformative,
            }));
    }
}
