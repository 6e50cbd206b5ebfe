using SirService.Core.Models;

namespace SirService.Core.Simulation.Deterministic;

/// <summary>
/// Follows an infection below the smallest double, so that a wave still grows back at the right time. That far down
/// the infected compartments are linear and touch nothing else, so they are scaled up and the scale is remembered.
/// </summary>
internal sealed class DeepTrough(ModelInstance instance)
{
    /// <summary>Anything smaller may be a scaled value, and is reported as 0.</summary>
    public const double SmallestReported = 1e-100;

    private const double ScaleUpBelow = 1e-220,
        ScaleDownAbove = 1e-110;
    private const int Exponent = 332,
        MostLevels = 50;

    private readonly int[] levels = new int[instance.Lanes];

    /// <summary>When an infection first sank below even this range, about 1e-5000, and was taken as gone.</summary>
    public double? LostAt { get; private set; }

    public bool IsScaled { get; private set; }

    /// <summary>True where the state was changed.</summary>
    /// <param name="time">The time of the state.</param>
    /// <param name="state">The state to scale in place.</param>
    /// <param name="isOver">Nothing that could bring the infection back is still to come.</param>
    public bool Rescale(double time, double[] state, bool isOver)
    {
        bool changed = false;
        for (int lane = 0; lane < levels.Length; lane++)
        {
            double largest = 0;
            foreach (int compartment in instance.Model.Infected)
            {
                for (int g = 0; g < instance.Groups; g++)
                    largest = Math.Max(largest, Math.Abs(state[instance.At(compartment, g, lane)]));
            }

            // Only an event lifts the infection this far at once, and then what was there no longer counts.
            if (largest > SmallestReported || largest == 0)
                levels[lane] = 0;
            int change =
                largest is > 0 and < ScaleUpBelow ? 1
                : levels[lane] > 0 && largest > ScaleDownAbove ? -1
                : 0;
            if (change == 0)
                continue;

            levels[lane] += change;
            if (levels[lane] > MostLevels)
                LostAt ??= time;
            double factor = levels[lane] > MostLevels || (isOver && change > 0) ? 0 : Math.ScaleB(1, change * Exponent);
            foreach (int compartment in instance.Model.Infected)
            {
                for (int g = 0; g < instance.Groups; g++)
                    state[instance.At(compartment, g, lane)] *= factor;
            }

            changed = true;
        }

        IsScaled = levels.AsSpan().ContainsAnyExcept(0);
        return changed;
    }
}
