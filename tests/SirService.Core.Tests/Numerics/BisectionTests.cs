using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class BisectionTests
{
    private const double Edge = 100.3;

    [Theory]
    [InlineData(Edge, 8)]
    [InlineData(Edge + 1e-9, 32)]
    [InlineData(Edge - 0.2, 64)]
    [InlineData(7, 64)]
    [InlineData(double.NaN, 64)]
    public void A_guess_saves_trials_and_never_changes_the_result(double guess, int mostTrials)
    {
        int trials = 0;
        bool Holds(double number)
        {
            trials++;
            return number >= Edge;
        }

        double first = Bisection.FirstNear(guess, low: 100, high: 101, Holds);

        Assert.Equal(Edge, first);
        Assert.InRange(trials, 1, mostTrials);
    }
}
