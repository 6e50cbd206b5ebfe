using static SirService.Tests.Outbreaks;
using static SirService.Tests.RequestParts;
using static SirService.Tests.SeirFit;

namespace SirService.Tests;

public class FitWarningTests
{
    private const string TransmissionRate = "{ 'parameter': 'transmissionRate' }";
    private const string LatentPeriod = "{ 'parameter': 'latentPeriod' }";
    private const string InfectiousPeriod = "{ 'parameter': 'infectiousPeriod' }";

    [Fact]
    public async Task An_estimate_on_its_bound_is_flagged()
    {
        var fit = new SeirFit(Timed(SteadyCases)) { Estimate = ["{ 'parameter': 'r0', 'min': 1, 'max': 2 }"] };

        var reply = await fit.Run();

        Assert.Equal(2, reply.Number("estimates/r0/value"), tolerance: 1e-6);
        Assert.Equal(["at-bound", "poor-fit"], reply.Warnings());
    }

    [Fact]
    public async Task A_missed_shape_shows_through_noise()
    {
        var withSlowWaves = SteadyCases.Select((count, day) => count * Math.Exp(0.8 * Math.Sin(day / 8.0)));
        double[] counts = Noisy(withSlowWaves, size: 3, new Random(1));

        var reply = await new SeirFit(Timed(counts)).Run();

        Assert.Contains("poor-fit", reply.Warnings());
    }

    [Fact]
    public async Task A_weekday_pattern_is_no_missed_shape()
    {
        var withQuietWeekends = SteadyCases.Select((count, day) => count * (day % 7 < 2 ? 0.5 : 1.2));
        double[] counts = Noisy(withQuietWeekends, size: 20, new Random(1));

        var reply = await new SeirFit(Timed(counts)).Run();

        Assert.Empty(reply.Warnings());
    }

    [Fact]
    public async Task Early_growth_cannot_tell_rates_apart()
    {
        double[] firstDays = Noisy(SteadyCases[..20], size: 50, new Random(1));
        var fit = new SeirFit(Timed(firstDays)) { Estimate = [R0, LatentPeriod, InfectiousPeriod] };

        var reply = await fit.Run();

        Assert.Contains("not-identifiable", reply.Warnings());
    }

    [Fact]
    public async Task Periods_that_can_trade_places_get_intervals_that_span_both()
    {
        var fit = new SeirFit(Timed(SteadyCases))
        {
            Estimate = [TransmissionRate, LatentPeriod, InfectiousPeriod, FirstCases],
        };

        var reply = await fit.Run();

        // The true periods are 3 and 5 days.
        Assert.Contains("not-identifiable", reply.Warnings());
        Assert.InRange(reply.Number("estimates/latentPeriod/lower"), 2, 3);
        Assert.InRange(reply.Number("estimates/latentPeriod/upper"), 5, 6);
    }

    [Fact]
    public async Task Poisson_intervals_on_clustered_counts_are_flagged()
    {
        double[] clustered = Noisy(SteadyCases, size: 5, new Random(1));
        var fit = new SeirFit(Timed(clustered)) { Option = "'likelihood': 'poisson'" };

        var reply = await fit.Run();

        Assert.Contains("overdispersed", reply.Warnings());
    }

    [Fact]
    public async Task An_estimate_near_zero_still_gets_the_upper_end_of_its_profile()
    {
        // From SciPy: Nelder-Mead over odeint for the profile, and brentq for where it has risen by 2.232.
        const double UpperEnd = 0.3156;
        int[] cases = [2, 3, 0, 0, 0, 0, 1, 5, 6, 2, 8, 3, 3, 5, 8, 8, 9, 22, 25, 38, 36, 31, 21, 35, 34];
        string request = $$"""
            {
              'simulation': { 'model': 'seir', 'population': 100000, 'initial': { 'I': 10 } },
              'observations': [{
                'target': 'incidence', 'measure': 'count',
                'times': [{{string.Join(',', Enumerable.Range(1, cases.Length))}}],
                'values': [{{string.Join(',', cases)}}]
              }],
              'estimate': [
                { 'parameter': 'transmissionRate' }, { 'parameter': 'recoveryRate' }, { 'parameter': 'incubationRate' }
              ],
              'reportingRate': 0.4
            }
            """;

        var reply = await Post("/fit", request);

        // The walk stops within 0.03 of the height that it seeks, and this profile rises by that in 5%.
        Near.Equal(UpperEnd, reply.Number("estimates/recoveryRate/upper"), relative: 0.05);
    }
}
