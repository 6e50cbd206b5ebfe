namespace SirService.Tests;

/// <summary>Which points, series and digits a simulation's reply holds.</summary>
public class OutputTests
{
    [Fact]
    public async Task The_last_point_is_the_end()
    {
        var reply = await Simulate("{ 'model': 'sir', 'time': { 'start': 5, 'end': 15, 'step': 7 } }");

        Assert.Equal([5, 12, 15], reply.Numbers("time"));
    }

    [Fact]
    public async Task Times_carry_no_rounding()
    {
        const string Request = "{ 'model': 'sir', 'time': { 'end': 0.4, 'step': 0.1 }, 'output': { 'precision': 1 } }";

        var reply = await Simulate(Request);

        Assert.Equal([0, 0.1, 0.2, 0.3, 0.4], reply.Numbers("time"));
    }

    [Fact]
    public async Task Output_chooses_series_derived_values_and_flows()
    {
        const string Request = """
            { 'model': 'sird', 'output': { 'series': ['d', 'N'], 'flows': ['death'], 'precision': 17 } }
            """;
        const double Population = 1000;

        var reply = await Simulate(Request);

        Assert.Equal(["D", "N"], reply.Keys("series"));
        var living = reply.Numbers("series/D").Select(dead => Population - dead);
        Near.Series(living, reply.Numbers("series/N"), Population);
        Near.Equal(reply.Number("summary/final/D"), reply.Numbers("flows/death").Sum(), relative: 1e-12);
    }

    [Fact]
    public async Task Precision_counts_significant_digits()
    {
        const string GrowthToE = """
            {
              'model': 'malthus',
              'parameters': { 'growthRate': 1 },
              'initial': { 'P': 1 },
              'time': { 'end': 1 },
              'output': { 'precision': 3 }
            }
            """;

        var reply = await Simulate(GrowthToE);

        Assert.Equal(2.72, reply.Number("series/P/1"));
    }

    [Fact]
    public async Task A_derived_value_that_is_not_a_number_is_null()
    {
        const string Request = """
            {
              'definition': { 'compartments': ['y'], 'equations': { 'y': '1' }, 'derived': { 'inverse': '1 / y' } },
              'initial': { 'y': 0 },
              'output': { 'series': ['inverse'] }
            }
            """;

        var reply = await Simulate(Request);

        Assert.Null(reply.At("series/inverse/0"));
        Near.Equal(0.25, reply.Number("series/inverse/4"));
    }

    [Fact]
    public async Task A_model_without_infected_has_null_epidemic_fields()
    {
        var reply = await Simulate("{ 'model': 'verhulst' }");

        Assert.Null(reply.At("incidence"));
        Assert.Null(reply.At("rt"));
        Assert.Null(reply.At("summary/attackRate"));
        Assert.Null(reply.At("summary/totalInfections"));
        Assert.Null(reply.At("analysis/r0"));
        Assert.Null(reply.At("analysis/finalSize"));
    }
}
