using SirService.Core.Problems;
using SirService.Core.Simulation;

namespace SirService.Core.Surveillance.Forecasting;

/// <summary>The model fitted to the last few intervals.</summary>
/// <param name="Values">Its parameters, and its state at <paramref name="Start"/>.</param>
/// <param name="Start">On the series' own axis.</param>
/// <param name="FirstFitted">Where the fitted intervals start.</param>
internal sealed record RecentFit(Member Values, double Start, double FirstFitted)
{
    /// <summary>Its counts in the intervals that follow; null where there were too few cases to fit.</summary>
    public double[]? Ahead { get; init; }

    public bool IsFitted => Ahead is not null;

    /// <summary>The counts fall faster than the model's periods allow, even with every case still infected.</summary>
    public bool FallsTooFast { get; init; }

    /// <summary>Runs the model up to <paramref name="now"/>, the end of the series.</summary>
    public SettledModel Settled(Problem template, double now, Budget budget)
    {
        // With this step, the point after the start is where the fitted intervals begin.
        const int FirstFittedPoint = 1;
        var time = new TimeGrid(Start, now, FirstFitted - Start);
        using var run = Simulator.Run(template with { Values = Values, Time = time }, budget);

        var total = run.Total();
        double[] state = new double[Values.Initial.Length];
        for (int compartment = 0; compartment < state.Length; compartment++)
            state[compartment] = Math.Max(0, total.Compartment(compartment)[FirstFittedPoint]);

        double presentRt = run.Rt().ToArray()[^1];
        return new SettledModel(FirstFitted, Values with { Initial = state }, presentRt);
    }
}
