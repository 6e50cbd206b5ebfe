using MathNet.Numerics.RootFinding;
using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Reproduction;

/// <summary>The basic reproduction number of a problem's members, and the transmission rate that gives a wanted one. For one thread.</summary>
internal sealed class R0Solver
{
    private readonly double time;
    private readonly int transmission;
    private readonly double[] susceptible,
        scaled;

    public R0Solver(Problem problem)
    {
        Instance = new ModelInstance(problem.Model, problem.Grouping);
        NextGeneration = new NextGeneration(Instance);
        (time, transmission) = (
            problem.Time.Start,
            Array.IndexOf(problem.Model.Parameters, ParameterTable.TransmissionRate)
        );
        (susceptible, scaled) = (new double[Instance.StateLength], new double[problem.Values.Parameters.Length]);
    }

    public ModelInstance Instance { get; }

    public NextGeneration NextGeneration { get; }

    /// <summary>The state at which the last R0 was taken.</summary>
    public ReadOnlySpan<double> FullySusceptible => susceptible;

    public static string Unreachable(double? r0) =>
        $"No transmissionRate gives an r0 of {r0} here. Check that the infection ends, and that there are people to infect and contacts between them.";

    /// <summary>NaN where an infection never ends.</summary>
    public double R0(Member member) => R0(member.Parameters, member.Initial);

    public double R0(ReadOnlySpan<double> parameters, double[] initial)
    {
        Instance.SetParameters(parameters);
        Instance.Run(Instance.Form.FullySusceptible, time, initial, susceptible);
        return NextGeneration.ReproductionNumber(time, susceptible, susceptible);
    }

    /// <summary>The member with this R0, or null where no transmission rate gives it. Groups keep their relative risks.</summary>
    public Member? WithR0(Member member, double target)
    {
        double[] parameters = [.. member.Parameters];
        var rates = Rates(parameters);

        // From 1, so that the result does not depend on the value being replaced.
        if (!rates.ContainsAnyExcept(rates[0]))
            rates.Fill(1);
        member = member with { Parameters = parameters };
        if (TransmissionFactor(member, target) is not { } factor)
            return null;
        foreach (ref double rate in rates)
            rate *= factor;
        return member;
    }

    /// <summary>The factor on the member's transmission rate that gives this R0, or null.</summary>
    public double? TransmissionFactor(Member member, double target)
    {
        double Scaled(double factor)
        {
            member.Parameters.CopyTo(scaled, 0);
            foreach (ref double rate in Rates(scaled))
                rate *= factor;
            return R0(scaled, member.Initial);
        }

        bool Hits(double factor, double tolerance) =>
            double.IsFinite(factor) && Math.Abs(Scaled(factor) - target) <= tolerance * target;

        // R0 is nearly always proportional to the rate; otherwise search on the logarithm of the factor.
        double proportional = target == 0 ? 0 : target / Scaled(1);
        if (Hits(proportional, 1e-13))
            return proportional;

        double Miss(double logarithm) => (Scaled(Math.Exp(logarithm)) / target) - 1;
        for (double reach = 1; reach <= 128 && target > 0; reach *= 2)
        {
            if (
                Miss(-reach) * Miss(reach) <= 0
                && Brent.TryFindRoot(Miss, -reach, reach, 1e-13, 200, out double root)
                && Hits(Math.Exp(root), 1e-9)
            )
                return Math.Exp(root);
        }

        return null;
    }

    private Span<double> Rates(double[] parameters) =>
        parameters.AsSpan(transmission * Instance.Groups, Instance.Groups);
}
