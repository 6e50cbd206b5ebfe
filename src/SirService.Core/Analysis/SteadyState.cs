using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Analysis;

/// <summary>Moves a state to rest, keeping it non-negative and keeping the conserved totals.</summary>
internal sealed class SteadyState(
    ModelInstance instance,
    List<ConservationLaw> laws,
    double time,
    double scale,
    Budget budget
)
{
    private const int MostNewtonSteps = 60,
        MostRelaxationSteps = 120;

    private readonly int size = instance.StateLength;
    private readonly Dynamics dynamics = instance.Form.Dynamics;

    public SteadyState WithTotalsOf(double[] state) =>
        new(instance, laws.ConvertAll(law => law with { Total = law.Total + Excess(law, state) }), time, scale, budget);

    /// <summary>Row after row, followed by the row of the infection counter.</summary>
    public double[] Jacobian(ReadOnlySpan<double> state)
    {
        double[] matrix = new double[dynamics.Variables * instance.Groups * size];
        dynamics.Jacobian.Assemble(instance, instance.Run(dynamics.Jacobian.Kernel, time, state), 0, matrix);
        return matrix;
    }

    /// <summary>Whether every derivative is zero beside its own terms, with the conserved totals as they started.</summary>
    public bool IsAtRest(double[] state)
    {
        double[] slopes = instance.Run(dynamics.Kernel, time, state),
            turnover = instance.Run(instance.Form.Turnover, time, state);
        for (int i = 0; i < size; i++)
        {
            if (!(Math.Abs(slopes[i]) <= 1e-12 * turnover[i] && double.IsFinite(turnover[i]) && state[i] >= 0))
                return false;
        }

        return laws.TrueForAll(law => Math.Abs(Excess(law, state)) <= 1e-9 * (Math.Abs(law.Total) + (1e-3 * scale)));
    }

    /// <summary>Newton's method on the compartments that are not 0. <paramref name="avoidsDiseaseFree"/> divides that root out.</summary>
    public bool Newton(double[] state, bool avoidsDiseaseFree = false)
    {
        for (int iteration = 0; iteration < MostNewtonSteps; iteration++)
        {
            if (IsAtRest(state))
                return true;
            if (!Step(state, [.. Enumerable.Range(0, size).Where(i => state[i] > 0)], 0, avoidsDiseaseFree))
                return false;
        }

        return false;
    }

    /// <summary>Follows the model towards where it settles, by implicit steps that grow without bound (pseudo-transient continuation).</summary>
    public bool Relax(double[] state, int[] moving)
    {
        if (IsAtRest(state))
            return true;
        double shift = 2 * Dense.LargestMagnitude(Jacobian(state).AsSpan(0, size * size));
        for (int iteration = 0; iteration < MostRelaxationSteps; iteration++, shift /= 1.6)
        {
            if (!Step(state, moving, shift > 0 ? shift : 1, false))
                return false;
            if (IsAtRest(state))
                return true;
        }

        return false;
    }

    private double Excess(ConservationLaw law, double[] state)
    {
        double sum = -law.Total;
        for (int i = 0; i < law.Weights.Length; i++)
            sum += law.Weights[i] * state[instance.At(i, law.Group, 0)];
        return sum;
    }

    // Solves (shift - J) change = f on the moving compartments, with one equation of each law replaced by the law.
    private bool Step(double[] state, int[] moving, double shift, bool avoidsDiseaseFree)
    {
        budget.Check();
        int count = moving.Length;
        double[] jacobian = Jacobian(state),
            slopes = instance.Run(dynamics.Kernel, time, state),
            change = Array.ConvertAll(moving, i => slopes[i]);
        var lu = new LuSolver(count);
        for (int r = 0; r < count; r++)
        {
            for (int c = 0; c < count; c++)
                lu.Matrix[(r * count) + c] = (r == c ? shift : 0) - jacobian[(moving[r] * size) + moving[c]];
        }

        if (avoidsDiseaseFree)
            Deflate(state, moving, change, lu.Matrix);
        ImposeLaws(state, moving, change, lu.Matrix);
        if (count == 0 || !lu.Factor())
            return false;
        lu.Solve(change);
        for (int r = 0; r < count; r++)
        {
            // Approach zero by at most a factor of ten, unless the step lands on it.
            double old = state[moving[r]],
                next = old + change[r];
            next = Math.Abs(next) <= 1e-9 * old ? 0 : Math.Max(next, old / 10);
            state[moving[r]] = next < 1e-24 * scale ? 0 : next;
        }

        return Array.TrueForAll(state, value => value < 1e15 * scale);
    }

    // Newton's step for the infected equations divided by the total infected, which no longer vanish without infection.
    private void Deflate(double[] state, int[] moving, double[] slopes, double[] matrix)
    {
        int[] infected =
        [
            .. Enumerable
                .Range(0, moving.Length)
                .Where(r => instance.Model.Infected.Contains(moving[r] / instance.Groups)),
        ];
        double total = infected.Sum(r => state[moving[r]]);
        foreach (int r in infected)
        {
            foreach (int c in infected)
                matrix[(r * moving.Length) + c] += slopes[r] / total;
        }
    }

    private void ImposeLaws(double[] state, int[] moving, double[] change, double[] matrix)
    {
        foreach (var law in laws)
        {
            double Weight(int element) =>
                element % instance.Groups == law.Group ? law.Weights[element / instance.Groups] : 0;
            bool IsOwn(int element) =>
                Weight(element) != 0
                && laws.TrueForAll(other =>
                    other == law || other.Group != law.Group || other.Weights[element / instance.Groups] == 0
                );

            // The fullest compartment is the one that can best afford to be found from the total.
            int row = Enumerable
                .Range(0, moving.Length)
                .Where(r => IsOwn(moving[r]))
                .DefaultIfEmpty(-1)
                .MaxBy(r => r < 0 ? 0 : state[moving[r]]);
            if (row < 0)
                continue;
            for (int c = 0; c < moving.Length; c++)
                matrix[(row * moving.Length) + c] = Weight(moving[c]);
            change[row] = -Excess(law, state);
        }
    }
}
