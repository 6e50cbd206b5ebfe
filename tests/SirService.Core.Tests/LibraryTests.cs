using System.Globalization;

namespace SirService.Core.Tests;

/// <summary>The public surface.</summary>
public class LibraryTests
{
    private const string Decay =
        """{"compartments": ["x"], "parameters": {"k": 1}, "initial": {"x": 8}, "equations": {"x": "-0.5 * k * x"}}""";

    [Fact]
    public void SIR_meets_its_closed_forms()
    {
        var (model, setup) = (
            CompartmentalModel.BuiltIn("SIR"),
            new SimulationSetup
            {
                Population = 1000,
                Initial = { ["i"] = 10 },
                Parameters = { ["r0"] = 2, ["infectiousPeriod"] = 4 },
            }
        );
        var (run, analysis) = (model.Simulate(setup), model.Analyze(setup));
        Assert.Equal(["S", "I", "R"], model.Compartments);
        Assert.Contains("sir", CompartmentalModel.BuiltInIds);
        Near.Equal(1000 - (500 * (1 + Math.Log(1.98))), run.Peaks["I"].Value);
        Near.Equal(990 - run.Series["S"][^1], run.Incidence.Sum());
        Near.Equal(1.98, run.Rt[0].Value);
        Near.Series(
            [2, 0.5, (1.98 - 1) / 4, run.Incidence.Sum() / 1000],
            [
                analysis.R0.Value,
                analysis.HerdImmunityThreshold.Value,
                analysis.GrowthRate.Value,
                analysis.FinalSize.Value,
            ],
            0
        );
    }

    [Fact]
    public void A_definition_reads_alike_where_the_decimal_mark_is_a_comma()
    {
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            comma.NumberFormat.NumberDecimalSeparator,
            comma.NumberFormat.NumberGroupSeparator,
            CultureInfo.CurrentCulture
        ) = (",", ".", comma);
        var run = CompartmentalModel
            .FromJson(Decay)
            .Simulate(
                new()
                {
                    Start = 1,
                    End = 3,
                    Step = 0.5,
                }
            );
        Assert.Same(comma, CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        Near.Series(run.Time.Select(time => 8 * Math.Exp((1 - time) / 2)), run.Series["x"], 8);
        Assert.Equal((5, null), (run.Time.Count, run.Incidence));
    }

    [Fact]
    public void Faults_are_standard_exceptions_that_name_their_cause()
    {
        static void Refuses(string mention, Func<object> call) =>
            Assert.Contains(mention, Assert.Throws<ArgumentException>(call).Message);

        var model = CompartmentalModel.FromJson(Decay);
        Refuses("'seir'", () => CompartmentalModel.BuiltIn("seirr"));
        Refuses("'equations'", () => CompartmentalModel.FromJson(Decay.Replace("equations", "equation")));
        Refuses("LineNumber", () => CompartmentalModel.FromJson("{"));
        Refuses("'k'", () => model.Simulate(new() { Parameters = { ["c"] = 1 } }));
        Refuses("finite", () => model.Simulate(new() { Initial = { ["x"] = double.NaN } }));
        Refuses("above 0", () => model.Simulate(new() { Step = 0 }));
        Refuses("after the start", () => model.Analyze(new() { End = 0 }));
        Assert.Contains(
            "time",
            Assert.Throws<ArithmeticException>(() => model.Simulate(new() { Parameters = { ["k"] = -20 } })).Message
        );
        Assert.Throws<OperationCanceledException>(() => model.Simulate(new(), new CancellationToken(canceled: true)));
    }
}
