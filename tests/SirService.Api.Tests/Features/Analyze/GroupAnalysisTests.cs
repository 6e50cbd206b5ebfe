using MathNet.Numerics.LinearAlgebra;
using static SirService.Tests.AgeGroups;
using static SirService.Tests.RequestParts;

namespace SirService.Tests;

/// <summary>The analysis of a model with groups, against Math.NET's linear algebra.</summary>
public class GroupAnalysisTests
{
    private const double RiskPerContact = 0.03;

    // Far more than the final size relation needs to settle.
    private const int FixedPointPasses = 500;

    private static readonly Vector<double> FirstCases = AsVector([0, 10, 0]);
    private static readonly Vector<double> InfectiousPeriods = AsVector([5, 5, 10]);

    [Fact]
    public async Task R0_rt_and_final_size_cover_the_grouped_system()
    {
        const int Points = 6;
        string request = $$"""
            {
              'model': 'sir',
              'parameters': { 'beta': {{RiskPerContact}} },
              'time': { 'end': 100, 'step': 20 },
              'groups': {
                {{Ages}},
                'initial': { 'I': {{List(FirstCases)}} },
                'parameters': { 'infectiousPeriod': {{List(InfectiousPeriods)}} }
              }
            }
            """;

        var reply = await Simulate(request);

        Near.Equal(ReproductionNumber(susceptible: Sizes), reply.Number("analysis/r0"));
        Near.Equal(FinalSize(), reply.Number("analysis/finalSize"));
        Assert.Equal(0.1, reply.Number("groups/old/parameters/recoveryRate"));

        var expectedRt = Enumerable.Range(0, Points).Select(SusceptibleAt).Select(ReproductionNumber);
        Near.Series(expectedRt, reply.Numbers("rt"));

        Vector<double> SusceptibleAt(int point) => AsVector(reply.NumberOfEach("groups", $"series/S/{point}"));
    }

    [Theory]
    [InlineData(new[] { 0.1, 0.1, 0.1 })]
    [InlineData(new[] { 0.1, 0.2, 0.3 })]
    public async Task The_eigenvalues_are_those_of_the_whole_jacobian(double[] recoveryRates)
    {
        var gamma = AsVector(recoveryRates);
        string request = $$"""
            {
              'model': 'sis',
              'parameters': { 'beta': {{RiskPerContact}} },
              'groups': {
                {{Ages}},
                'initial': { 'I': {{List(FirstCases)}} },
                'parameters': { 'gamma': {{List(gamma)}} }
              }
            }
            """;

        var reply = await Analyze(request);

        Assert.Equal(["unstable", "stable"], reply.TextOfEach("equilibria", "stability"));
        foreach (var equilibrium in reply.Items("equilibria"))
        {
            var infectiousShare = AsVector(equilibrium.NumberOfEach("groups", "I")).PointwiseDivide(Sizes);
            var susceptibleShare = 1 - infectiousShare;
            var force = RiskPerContact * Contacts * infectiousShare;

            var recoveries = gamma.PointwiseMultiply(infectiousShare);
            var infections = force.PointwiseMultiply(susceptibleShare);
            Near.Series(recoveries, infections);

            var jacobian = (RiskPerContact * Diagonal(susceptibleShare) * Contacts) - Diagonal(force + gamma);
            Near.Series(Eigenvalues(jacobian).OrderDescending(), equilibrium.NumberOfEach("eigenvalues", "real"));
        }
    }

    /// <summary>The largest eigenvalue of the next-generation matrix.</summary>
    private static double ReproductionNumber(Vector<double> susceptible)
    {
        var nextGeneration = Diagonal(susceptible) * ExposurePerCase();
        return Eigenvalues(nextGeneration).Max();
    }

    /// <summary>The share infected in the end, by iterating each group's final size relation.</summary>
    private static double FinalSize()
    {
        var infected = Sizes;
        for (int pass = 0; pass < FixedPointPasses; pass++)
        {
            var exposure = ExposurePerCase() * (infected + FirstCases);
            var chanceOfEscape = (-exposure).PointwiseExp();
            infected = (Sizes - FirstCases).PointwiseMultiply(1 - chanceOfEscape);
        }

        return infected.Sum() / Sizes.Sum();
    }

    /// <summary>The force of infection on a person in group i, summed over the illness of a case in group j.</summary>
    private static Matrix<double> ExposurePerCase() =>
        Contacts.MapIndexed((i, j, contacts) => RiskPerContact * contacts * InfectiousPeriods[j] / Sizes[j]);

    /// <summary>Their real parts.</summary>
    private static IEnumerable<double> Eigenvalues(Matrix<double> matrix) =>
        matrix.Evd().EigenValues.Select(value => value.Real);

    private static Vector<double> AsVector(double[] values) => Vector<double>.Build.Dense(values);

    private static Matrix<double> Diagonal(Vector<double> values) => Matrix<double>.Build.DenseOfDiagonalVector(values);
}
