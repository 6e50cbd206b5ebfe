using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Solvers;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>The errors that one pass allows itself, suited to its model.</summary>
/// <param name="problem">What is run.</param>
/// <param name="relativeTolerance">Of the pass.</param>
/// <param name="scale">The initial total.</param>
internal readonly struct Accuracy(Problem problem, double relativeTolerance, double scale)
{
    // Stands for no absolute tolerance at all, and stays clear of subnormal numbers.
    private const double PurelyRelative = 1e-290;

    // Noise is what the promise allows: this share of the initial total, which is a fortieth of the default
    // tolerance. It widens with a looser tolerance of either kind.
    private const double LeastNoise = 1e-9;
    private const double RelativeTolerancePerNoise = 40;
    private const double NoisePerAbsoluteTolerance = 10;

    // A count that is reported for each interval follows the interpolant's slope, which is less accurate than its
    // value, so it is held tighter than a total.
    private static readonly Shares ForCompartments = new(Relative: 1, Absolute: 1e-4);
    private static readonly Shares ForIntervalCounts = new(Relative: 0.4, Absolute: 4e-4);
    private static readonly Shares ForTotals = new(Relative: 10, Absolute: 0.01);
    private static readonly Shares ForSlopes = new(Relative: 100, Absolute: 0.01);

    /// <summary>The initial total.</summary>
    public double Scale => scale;

    /// <summary>How far below zero a compartment may stray by error alone; 0 where it may stay negative.</summary>
    public double NoiseBelowZero()
    {
        if (!problem.Solver.IsAdaptive || !problem.Model.HasFlows)
            return 0;

        double fromRelative = Math.Max(LeastNoise, relativeTolerance / RelativeTolerancePerNoise) * scale;
        double fromAbsolute = NoisePerAbsoluteTolerance * (problem.Solver.AbsoluteTolerance ?? 0);
        return Math.Max(fromRelative, fromAbsolute);
    }

    /// <summary>The error allowed in one step, for a state of this length.</summary>
    public Tolerance StepTolerance(ModelInstance instance, int length)
    {
        bool reportsIntervals = problem.RecordsIncidence || problem.Output.Flows.Length > 0;
        var forCounters = reportsIntervals ? ForIntervalCounts : ForTotals;
        int firstCounter = instance.StateLength;

        double[] relative = new double[length];
        relative.AsSpan(..firstCounter).Fill(Relative(ForCompartments));
        relative.AsSpan(firstCounter..).Fill(Relative(forCounters));

        double[] absolute = new double[length];
        absolute.AsSpan(..firstCounter).Fill(Absolute(ForCompartments));
        absolute.AsSpan(firstCounter..).Fill(Absolute(forCounters));

        if (problem.FirstSlope is { } firstSlope)
        {
            var slopes = (firstSlope * instance.Cells)..firstCounter;
            relative.AsSpan(slopes).Fill(Relative(ForSlopes));
            absolute.AsSpan(slopes).Fill(Absolute(ForSlopes));
        }

        // What can grow back from very little must be right however little it is.
        double[] floor = [.. absolute];
        foreach (int compartment in problem.Model.AbleToRegrow)
            floor.AsSpan(compartment * instance.Cells, instance.Cells).Fill(PurelyRelative);

        return new Tolerance(relative, absolute, floor, instance.StateLength);
    }

    private double Relative(Shares shares) => shares.Relative * relativeTolerance;

    private double Absolute(Shares shares)
    {
        double byDefault = shares.Absolute * relativeTolerance * scale;
        return Math.Max(PurelyRelative, problem.Solver.AbsoluteTolerance ?? byDefault);
    }

    /// <summary>Shares of the relative tolerance; the absolute one also of the initial total.</summary>
    private readonly record struct Shares(double Relative, double Absolute);
}
