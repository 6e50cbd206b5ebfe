using SirService.Core.Models;
using SirService.Core.Simulation.Recording;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>
/// Follows an infection below the smallest double, so that a wave still grows back at the right time. That far down
/// the infected compartments are linear and touch nothing else, so they are scaled up and the scale is remembered.
/// </summary>
internal sealed class DeepTrough(ModelInstance instance)
{
    /// <summary>Anything smaller may be a scaled value, and is reported as 0.</summary>
    public const double SmallestReported = 1e-100;

    /// <summary>Beside a smaller population, a scaled infection would not be too small to matter.</summary>
    public const double SmallestPopulation = 1e-50;

    // One level is a factor of about 1e100. As a power of two, it changes no digit.
    private const int BitsPerLevel = 332;

    // More than a level apart, so that one scaling never calls for its reverse.
    private const double ScaleUpBelow = 1e-220;
    private const double ScaleDownAbove = 1e-110;

    // Down to about 1e-5000.
    private const int MostLevels = 50;

    // How many times each lane's infection is scaled up.
    private readonly int[] levels = new int[instance.Lanes];

    // When an infection first sank below the last level, and was taken as gone.
    private double? lostAt;

    public bool IsScaled { get; private set; }

    /// <summary>True where the state was changed.</summary>
    /// <param name="time">The time of the state.</param>
    /// <param name="state">The state to scale in place.</param>
    /// <param name="mayReturn">False where nothing that could bring the infection back is still to come.</param>
    public bool Rescale(double time, double[] state, bool mayReturn)
    {
        bool changed = false;
        for (int lane = 0; lane < levels.Length; lane++)
        {
            double largest = LargestInfected(state, lane);

            // Only an event lifts the infection this far at once, and then what was there no longer counts.
            if (largest > SmallestReported || largest == 0)
                levels[lane] = 0;

            if (largest is > 0 and < ScaleUpBelow)
            {
                ChangeLevel(time, state, lane, levels[lane] + 1);
                if (!mayReturn)
                    ScaleInfected(state, lane, 0);
                changed = true;
            }
            else if (levels[lane] > 0 && largest > ScaleDownAbove)
            {
                ChangeLevel(time, state, lane, levels[lane] - 1);
                changed = true;
            }
        }

        IsScaled = levels.AsSpan().ContainsAnyExcept(0);
        return changed;
    }

    /// <summary>A warning if the infection was lost in this run, though Rt shows that it could return.</summary>
    public Warning? WarningFor(Trajectory run)
    {
        if (lostAt is not { } lost || !run.Problem.Output.Rt)
            return null;

        double[] times = run.Problem.Time.Points;
        var rt = run.Rt();
        for (int i = 0; i < times.Length; i++)
        {
            if (times[i] > lost && rt[i] > 1)
                return TroughWarnings.InfectionVanished(lost);
        }

        return null;
    }

    private void ChangeLevel(double time, double[] state, int lane, int level)
    {
        double factor = Math.ScaleB(1, (level - levels[lane]) * BitsPerLevel);
        levels[lane] = level;
        if (level > MostLevels)
        {
            lostAt ??= time;
            factor = 0;
        }

        ScaleInfected(state, lane, factor);
    }

    private double LargestInfected(double[] state, int lane)
    {
        double largest = 0;
        foreach (int compartment in instance.Model.Infected)
        {
            for (int group = 0; group < instance.Groups; group++)
                largest = Math.Max(largest, Math.Abs(state[instance.At(compartment, group, lane)]));
        }

        return largest;
    }

    private void ScaleInfected(double[] state, int lane, double factor)
    {
        foreach (int compartment in instance.Model.Infected)
        {
            for (int group = 0; group < instance.Groups; group++)
                state[instance.At(compartment, group, lane)] *= factor;
        }
    }
}
