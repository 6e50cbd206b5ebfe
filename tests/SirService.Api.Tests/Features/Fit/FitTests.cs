using static SirService.Tests.Outbreaks;
using static SirService.Tests.RequestParts;
using static SirService.Tests.SeirFit;

namespace SirService.Tests;

/// <summary>A fit finds the values that its data were made with.</summary>
public class FitTests
{
    [Fact]
    public async Task Missing_values_and_a_reporting_rate_are_allowed_for()
    {
        const double ReportingRate = 0.2;
        double?[] reported = [.. SteadyCases.Select(count => ReportingRate * count)];
        for (int missingDay = 2; missingDay < reported.Length; missingDay += 5)
            reported[missingDay] = null;
        var fit = new SeirFit(Timed(reported)) { Estimate = [R0, "{ 'parameter': 'reportingRate' }", FirstCases] };

        var reply = await fit.Run();

        Near.Equal(2.5, reply.Number("estimates/r0/value"), relative: 1e-4);
        Near.Equal(ReportingRate, reply.Number("estimates/reportingRate/value"), relative: 1e-4);
        Near.Equal(20, reply.Number("estimates/I/value"), relative: 1e-3);
    }

    [Fact]
    public async Task Running_totals_fit_as_totals_and_draw_a_warning_as_counts()
    {
        double[] totals = [.. Enumerable.Range(1, SteadyCases.Length).Select(days => SteadyCases[..days].Sum())];

        var asTotals = await new SeirFit(Timed(totals)) { Measure = "cumulative" }.Run();
        var asCounts = await new SeirFit(Timed(totals)) { Measure = "count" }.Run();

        Near.Equal(2.5, asTotals.Number("r0/value"), relative: 1e-4);
        Assert.Contains("looks-cumulative", asCounts.Warnings());
    }

    [Theory]
    [InlineData("{ 'times': [40, 70] }")]
    [InlineData("{ 'count': 2 }")]
    public async Task Change_points_are_given_or_found_and_become_interventions(string changePoints)
    {
        double[] cases = Seir(days: 120, day => day is >= 40 and < 70 ? 1.25 : 2.5);
        var fit = new SeirFit(Timed(cases)) { Option = $"'changePoints': {changePoints}" };

        var reply = await fit.Run();
        var run = await Simulate(reply["simulation"].ToJsonString());

        Assert.Equal([0, 40, 70], reply.NumberOfEach("phases", "start"));
        Near.Equal(1.25, reply.Number("phases/1/r0"), relative: 1e-4);
        Near.Equal(cases.Sum(), run.Number("summary/totalInfections"), relative: 1e-4);
    }

    [Fact]
    public async Task A_fit_finds_the_day_on_which_the_sample_was_made_to_change()
    {
        const string Request = """
            {
              'simulation': {
                'model': 'seir',
                'population': 480000,
                'parameters': { 'latentPeriod': 3, 'infectiousPeriod': 5 }
              },
              'observations': [{ 'target': 'incidence', 'measure': 'count' }],
              'estimate': [{ 'parameter': 'r0' }, { 'initial': 'I' }],
              'changePoints': { 'count': 1 }
            }
            """;

        var reply = await SampleFile.Upload("/fit" + SampleFile.OneTown, Request);

        Assert.InRange(reply.Number("phases/1/start"), 36, 41);
    }

    [Theory]
    [InlineData("'start': 40")]
    [InlineData("'when': 't >= 40 and I > 1'")]
    public async Task Interventions_stay_in_place(string beginning)
    {
        double[] cases = Seir(days: 90, day => day < 40 ? 2.5 : 1.25);
        var fit = new SeirFit(Timed(cases))
        {
            Intervention = $$"""{ 'parameter': 'transmissionRate', 'multiply': 0.5, {{beginning}} }""",
        };

        var reply = await fit.Run();

        Near.Equal(2.5, reply.Number("r0/value"), relative: 1e-4);
    }

    [Fact]
    public async Task One_of_two_evenly_mixing_groups_has_its_share_of_the_cases()
    {
        double[] quarterOfTheCases = [.. SteadyCases.Select(count => count / 4)];
        var fit = new SeirFit($"'group': 'b', {Timed(quarterOfTheCases)}")
        {
            Estimate = ["{ 'parameter': 'transmissionRate' }"],
            People = """
                'groups': {
                  'names': ['a', 'b'],
                  'population': [75e4, 25e4],
                  'contacts': [[7.5, 2.5], [7.5, 2.5]],
                  'initial': { 'I': [15, 5] }
                }
                """,
        };

        // An R0 of 2.5 from 10 contacts a day for 5 days.
        const double RiskPerContact = 0.05;

        var reply = await fit.Run();

        Near.Equal(RiskPerContact, reply.Number("estimates/transmissionRate/value"), relative: 1e-4);
    }

    [Fact]
    public async Task A_model_of_equations_fits_its_closed_form()
    {
        const double Rate = 0.4;
        const double Capacity = 500;
        double[] logistic = [.. Enumerable.Range(1, 20).Select(t => Capacity / (1 + (99 * Math.Exp(-Rate * t))))];
        string request = $$"""
            {
              'simulation': {
                'definition': {
                  'compartments': ['y'],
                  'parameters': { 'r': 1, 'K': 100 },
                  'equations': { 'y': 'r * y * (1 - y / K)' }
                },
                'initial': { 'y': 5 }
              },
              'observations': [{ 'target': 'y', 'measure': 'level', {{Timed(logistic)}} }],
              'estimate': [{ 'parameter': 'r' }, { 'parameter': 'K' }]
            }
            """;

        var reply = await Post("/fit", request);

        Near.Equal(Rate, reply.Number("estimates/r/value"), relative: 1e-5);
        Near.Equal(Capacity, reply.Number("estimates/K/value"), relative: 1e-5);
    }
}
