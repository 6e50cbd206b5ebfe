using System.Globalization;

namespace SirService.Core.Tests;

public class CompartmentalModelTests
{
    private const string Decay = """
        {"compartments": ["x"], "parameters": {"k": 1}, "initial": {"x": 8}, "equations": {"x": "-0.5 * k * x"}}
        """;

    [Fact]
    public void SIR_meets_its_closed_forms()
    {
        const double InitialRt = 2 * 0.99;
        var model = CompartmentalModel.BuiltIn("SIR");
        var setup = new SimulationSetup
        {
            Population = 1000,
            Initial = { ["i"] = 10 },
            Parameters = { ["r0"] = 2, ["infectiousPeriod"] = 4 },
        };

        var run = model.Simulate(setup);
        var analysis = model.Analyze(setup);

        Assert.Equal(["S", "I", "R"], model.Compartments);
        Assert.Contains("sir", CompartmentalModel.BuiltInIds);
        Near.Equal(1000 - (500 * (1 + Math.Log(InitialRt))), run.Peaks["I"].Value);
        Near.Equal(990 - run.Series["S"][^1], run.Incidence.Sum());
        Near.Equal(InitialRt, run.Rt[0].Value);

        double[] expected = [2, 0.5, (InitialRt - 1) / 4, run.Incidence.Sum() / 1000];
        double?[] figures = [analysis.R0, analysis.HerdImmunityThreshold, analysis.GrowthRate, analysis.FinalSize];
        Near.Series(expected, [.. figures.Select(figure => figure.Value)], 0);
    }

    [Fact]
    public void A_definition_reads_alike_where_the_decimal_mark_is_a_comma()
    {
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        comma.NumberFormat.NumberGroupSeparator = ".";
        CultureInfo.CurrentCulture = comma;
        var setup = new SimulationSetup
        {
            Start = 1,
            End = 3,
            Step = 0.5,
        };

        var run = CompartmentalModel.FromJson(Decay).Simulate(setup);

        Assert.Same(comma, CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Near.Series(run.Time.Select(time => 8 * Math.Exp((1 - time) / 2)), run.Series["x"], 8);
        Assert.Equal(5, run.Time.Count);
        Assert.Null(run.Incidence);
    }

    [Fact]
    public void Wrong_input_is_an_ArgumentException_that_names_its_cause()
    {
        static void Refuses(string mention, Func<object> call) =>
            Assert.Contains(mention, Assert.Throws<ArgumentException>(call).Message);

        var model = CompartmentalModel.FromJson(Decay);

        Refuses("'seir'", () => CompartmentalModel.BuiltIn("seirr"));
        Refuses("'equations'", () => CompartmentalModel.FromJson(Decay.Replace("equations", "equation")));
        Refuses("LineNumber", () => CompartmentalModel.FromJson("{"));
        Refuses("'k'", () => model.Simulate(new() { Parameters = { ["c"] = 1 } }));
        Refuses("finite", () => model.Simulate(new() { Initial = { ["x"] = double.NaN } }));
        Refuses("below 1e100", () => model.Simulate(new() { Parameters = { ["k"] = 1e300 } }));
        Refuses("above 0", () => model.Simulate(new() { Step = 0 }));
        Refuses("after the start", () => model.Analyze(new() { End = 0 }));
    }

    [Fact]
    public void A_blow_up_and_a_cancellation_are_standard_exceptions()
    {
        var model = CompartmentalModel.FromJson(Decay);

        var blowUp = Assert.Throws<ArithmeticException>(() => model.Simulate(new() { Parameters = { ["k"] = -20 } }));

        Assert.Contains("time", blowUp.Message);
        Assert.Throws<OperationCanceledException>(() => model.Simulate(new(), new CancellationToken(canceled: true)));
    }

    [Fact]
    public void Defaults_pass_without_a_warning() =>
        Assert.Empty(CompartmentalModel.BuiltIn("sir").Simulate(new()).Warnings);
}
