using CsCheck;

namespace SirService.Tests;

/// <summary>How interventions and events fall among the dates, output points and steps of a run.</summary>
public class ScheduleTests
{
    private const double Population = 1e6;

    private const string Sir = """
        'model': 'sir', 'parameters': { 'beta': 0.3, 'gamma': 0.1 }, 'initial': { 'S': 999990, 'I': 10 }
        """;

    private static readonly Gen<Window> Windows = Gen.Select(
        Seeded.Between(0, 90),
        Seeded.LogBetween(0.1, 60),
        (start, length) => new Window(start, length)
    );

    [Fact]
    public async Task A_measure_covers_its_first_and_last_day_across_a_leap_day()
    {
        const string Request = $$"""
            {
              {{Sir}},
              'time': { 'startDate': '2020-02-01', 'endDate': '2020-03-10' },
              'interventions': [{ 'parameter': 'beta', 'set': 0, 'startDate': '2020-02-28', 'endDate': '2020-03-01' }],
              'events': [{ 'date': '2020-03-05', 'from': 'S', 'to': 'R', 'fraction': 1 }]
            }
            """;
        string[] underTheMeasure = ["2020-02-28", "2020-02-29", "2020-03-01"];
        string[] afterTheEvent = ["2020-03-06", "2020-03-07", "2020-03-08", "2020-03-09", "2020-03-10"];

        var reply = await Simulate(Request);

        string[] dates = reply.Texts("dates");
        double[] incidence = reply.Numbers("incidence");
        var datesWithoutCases = dates.Where((_, day) => incidence[day] == 0);
        Assert.Equal(["2020-02-01", .. underTheMeasure, .. afterTheEvent], datesWithoutCases);

        int firstDayWithoutSusceptibles = Array.IndexOf(reply.Numbers("series/S"), 0);
        Assert.Equal("2020-03-05", dates[firstDayWithoutSusceptibles]);

        Assert.Equal("2020-02-28", reply.Text("timeline/0/startDate"));
        Assert.Equal("2020-03-01", reply.Text("timeline/0/endDate"));
    }

    [Fact]
    public async Task Doses_are_counts_and_stop_when_nobody_is_left()
    {
        const string Request = """
            {
              'model': 'sir',
              'initial': { 'S': 100 },
              'time': { 'end': 0.5, 'step': 0.1 },
              'events': [{ 'time': 0, 'from': 'S', 'to': 'R', 'amount': 30, 'every': 0.1 }]
            }
            """;

        var reply = await Simulate(Request);

        Assert.Equal([70, 40, 10, 0, 0, 0], reply.Numbers("series/S"));
        Assert.Equal(100, reply.Number("summary/final/R"));
    }

    [Fact]
    public async Task Euler_splits_its_step_at_a_change_and_keeps_its_grid()
    {
        const string Request = """
            {
              'model': 'malthus',
              'parameters': { 'growthRate': 1 },
              'initial': { 'P': 1 },
              'time': { 'end': 2 },
              'solver': { 'method': 'euler' },
              'interventions': [{ 'parameter': 'growthRate', 'set': 2, 'start': 0.25 }]
            }
            """;

        // Each step multiplies by 1 + rate * length.
        const double AfterOneDay = (1 + (1 * 0.25)) * (1 + (2 * 0.75));
        const double AfterTwoDays = AfterOneDay * (1 + (2 * 1));

        var reply = await Simulate(Request);

        Assert.Equal([1, AfterOneDay, AfterTwoDays], reply.Numbers("series/P"));
    }

    [Theory]
    [InlineData("'interventions': [{ 'parameter': 'beta', 'set': 0, 'start': 400 }]")]
    [InlineData("'events': [{ 'time': -3, 'to': 'I', 'amount': 1 }]")]
    public async Task What_lies_outside_the_run_warns(string policy)
    {
        var reply = await Simulate($$"""{ {{Sir}}, {{policy}} }""");

        Assert.Equal(["outside-run"], reply.Warnings());
    }

    [Fact]
    public async Task A_factor_of_one_changes_nothing()
    {
        var plain = await Simulate($$"""{ {{Sir}} }""");

        foreach (var window in Windows.Cases(15))
        {
            double offBelow = window.Start;
            double onAbove = 1000 * offBelow;
            string request = $$"""
                {
                  {{Sir}},
                  'interventions': [
                    { 'parameter': 'beta', 'multiply': 1, 'start': {{window.Start}}, 'end': {{window.End}} },
                    { 'parameter': 'gamma', 'multiply': 1, 'when': 'I > {{onAbove}}', 'until': 'I < {{offBelow}}' }
                  ]
                }
                """;

            var reply = await Simulate(request);

            Near.Series(plain.Numbers("series/I"), reply.Numbers("series/I"), Population);
            Near.Series(plain.Numbers("incidence"), reply.Numbers("incidence"), Population);
        }
    }

    [Fact]
    public async Task The_output_step_does_not_change_the_values()
    {
        const double FineStep = 0.5;
        const int FineStepsInCoarse = 20;
        var solvers = Seeded.Pick("'method': 'auto'", "'method': 'rosenbrock'", "'method': 'rk4', 'step': 0.7");

        foreach (var (window, solver) in Gen.Select(Windows, solvers).Cases(15))
        {
            var fine = await Simulate(BusyRun(window, solver, FineStep));
            var coarse = await Simulate(BusyRun(window, solver, FineStep * FineStepsInCoarse));

            var sampledInfectious = fine.Numbers("series/I").Where((_, point) => point % FineStepsInCoarse == 0);
            Near.Series(sampledInfectious, coarse.Numbers("series/I"), Population);

            double[] summedIncidence = Outbreaks.Totals(fine.Numbers("incidence")[1..], FineStepsInCoarse);
            Near.Series(summedIncidence, coarse.Numbers("incidence")[1..], Population);

            Near.Series(fine.NumberOfEach("timeline", "start"), coarse.NumberOfEach("timeline", "start"));
            Near.Series(fine.NumberOfEach("timeline", "end"), coarse.NumberOfEach("timeline", "end"));
            Near.Equal(fine.Number("summary/peaks/I/value"), coarse.Number("summary/peaks/I/value"));
        }
    }

    /// <summary>A run with repeated doses, a timed measure and a triggered one.</summary>
    private static string BusyRun(Window window, string solver, double outputStep)
    {
        return $$"""
            {
              {{Sir}},
              'time': { 'end': 200, 'step': {{outputStep}} },
              'solver': { {{solver}} },
              'events': [{ 'time': {{window.Length}}, 'from': 'S', 'to': 'R', 'amount': 900, 'every': 3 }],
              'interventions': [
                { 'parameter': 'beta', 'multiply': 0.4, 'start': {{window.Start}}, 'end': {{window.End}} },
                { 'parameter': 'beta', 'multiply': 0.2, 'when': 'I > 20000', 'until': 'I < 9000' }
              ]
            }
            """;
    }

    private sealed record Window(double Start, double Length)
    {
        public double End => Start + Length;
    }
}
