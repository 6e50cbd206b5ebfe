namespace SirService.Tests;

/// <summary>The figures for the boarding school and Eyam are from an independent least-squares solver.</summary>
public class HistoricalFitTests
{
    private const double Pupils = 763;

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(0.01, 0.01)]
    [InlineData(10, 5)]
    public async Task The_boarding_school_fit_does_not_depend_on_the_first_guess(double transmission, double recovery)
    {
        var request = ExampleRequest("boarding-school");
        request["simulation"]["parameters"] = new JsonObject
        {
            ["transmissionRate"] = transmission,
            ["recoveryRate"] = recovery,
        };

        var reply = await Post("/fit", request.ToJsonString());
        var run = await Simulate(reply["simulation"].ToJsonString());

        Near.Equal(1.66922615, reply.Number("estimates/transmissionRate/value"), relative: 1e-5);
        Near.Equal(0.44345020, reply.Number("estimates/recoveryRate/value"), relative: 1e-5);
        Near.Equal(4121.9415, reply.Number("goodness/sumOfSquares"), relative: 1e-5);
        Assert.True(reply.Flag("converged"));

        double[] simulatedFromDayOne = run.Numbers("series/I")[1..];
        Near.Series(reply.Numbers("fitted/0/values"), simulatedFromDayOne, Pupils);
    }

    [Fact]
    public async Task The_Poisson_likelihood_has_its_own_optimum()
    {
        var request = ExampleRequest("boarding-school");
        request["likelihood"] = "poisson";

        var reply = await Post("/fit", request.ToJsonString());

        Near.Equal(1.6894346, reply.Number("estimates/transmissionRate/value"), relative: 1e-5);
        Near.Equal(-76.289077, reply.Number("goodness/logLikelihood"), relative: 1e-5);
    }

    [Fact]
    public async Task Eyam_fits_two_series_at_uneven_times()
    {
        var reply = await RunExample("eyam-plague");

        Near.Equal(4.62778619, reply.Number("estimates/transmissionRate/value"), relative: 1e-4);
        Near.Equal(2.84717481, reply.Number("estimates/recoveryRate/value"), relative: 1e-4);
    }
}
