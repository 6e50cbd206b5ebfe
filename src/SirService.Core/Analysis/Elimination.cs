using System.Numerics;
using SirService.Core.Numerics;

namespace SirService.Core.Analysis;

/// <summary>A non-negative solution, or a family of them in which the variables of <paramref name="Free"/> (a set of bits) can vary.</summary>
/// <param name="Values">Null for a family in which no non-negative member was found.</param>
/// <param name="Free">Empty for an isolated solution.</param>
/// <param name="Zero">The variables that are 0 throughout.</param>
internal sealed record Solution(double[]? Values, int Free, int Zero);

/// <summary>
/// Finds every non-negative solution of a small polynomial system: split on whether a factor is zero, substitute a
/// variable out of an equation that is linear in it, and take the roots of an equation in one variable.
/// </summary>
internal sealed class Elimination(int variables, Budget budget)
{
    private const int MostBranches = 4_000;

    private readonly List<Solution> solutions = [];
    private readonly Stack<(int Variable, Polynomial Numerator, Polynomial Denominator)> solved = new();
    private int branches;

    /// <summary>May return solutions that a multiplied-out denominator let in, so each needs checking.</summary>
    /// <exception cref="IntractableException">Some branch has no equation that these steps can solve.</exception>
    public List<Solution> Solve(List<Polynomial> equations)
    {
        Reduce(equations, positive: 0);
        return solutions;
    }

    private static IEnumerable<int> Members(int set)
    {
        for (; set != 0; set &= set - 1)
            yield return BitOperations.TrailingZeroCount(set);
    }

    private static bool NeverVanishes(Polynomial polynomial, int positive) =>
        polynomial.HasOneSign && Array.Exists(polynomial.Terms, term => (term.Powers.Variables() & ~positive) == 0);

    private static int CommonFactors(Polynomial equation) =>
        equation.Terms.Aggregate(equation.Variables, (common, term) => common & term.Powers.Variables());

    private static Polynomial WithoutFactors(Polynomial equation, int positive)
    {
        while ((CommonFactors(equation) & positive) is not 0 and var common)
            equation = equation.DividedBy(Monomial.Of(BitOperations.TrailingZeroCount(common)));
        return equation;
    }

    // `positive` holds the variables known to be above zero in this branch.
    private void Reduce(List<Polynomial> given, int positive)
    {
        budget.Check();
        if (++branches > MostBranches)
            throw new IntractableException();
        List<Polynomial> equations =
        [
            .. given.Where(equation => !equation.IsZero).Select(equation => WithoutFactors(equation, positive)),
        ];
        if (equations.Exists(equation => NeverVanishes(equation, positive)))
            return;
        if (equations.Count == 0)
        {
            BackSubstitute(positive);
        }
        else if (
            equations
                .Select(each => (each.HasOneSign ? each.Variables : CommonFactors(each)) & ~positive)
                .FirstOrDefault(set => set != 0)
            is not 0
                and var undecided
        )
        {
            int variable = BitOperations.TrailingZeroCount(undecided);
            Assign(equations, variable, Polynomial.Constant(0), Polynomial.Constant(1), positive);
            Reduce(equations, positive | (1 << variable));
        }
        else if (equations.Find(equation => BitOperations.IsPow2(equation.Variables)) is { } single)
        {
            int variable = BitOperations.TrailingZeroCount(single.Variables);
            double[] coefficients =
            [
                .. Enumerable
                    .Range(0, single.Degree(variable) + 1)
                    .Select(power => single.Coefficient(variable, power).At([])),
            ];
            equations.Remove(single);
            foreach (double root in RealRoots.Positive(coefficients))
                Assign(equations, variable, Polynomial.Constant(root), Polynomial.Constant(1), positive);
        }
        else
        {
            SubstituteOut(equations, positive);
        }
    }

    private void SubstituteOut(List<Polynomial> equations, int positive)
    {
        var choices = equations
            .SelectMany(equation =>
                Members(equation.Variables)
                    .Where(variable => equation.Degree(variable) == 1)
                    .Select(variable =>
                        (Equation: equation, Variable: variable, Slope: equation.Coefficient(variable, 1))
                    )
            )
            .ToList();
        if (choices.Count == 0)
            throw new IntractableException();

        // Best is a slope that cannot vanish and a remainder of one sign, which keeps the signs of later equations readable.
        var (equation, variable, slope) = choices.MinBy(choice =>
            (NeverVanishes(choice.Slope, positive) ? 0 : 10_000)
            + (choice.Equation.Coefficient(choice.Variable, 0).HasOneSign ? 0 : 100)
            + (20 * choice.Slope.Terms.Length)
            + (10 * BitOperations.PopCount((uint)choice.Slope.Variables))
            + choice.Equation.Terms.Length
        );
        if (slope.HasOneSign && !NeverVanishes(slope, positive))
        {
            int undecided = BitOperations.TrailingZeroCount(slope.Variables & ~positive);
            Assign(equations, undecided, Polynomial.Constant(0), Polynomial.Constant(1), positive);
            Reduce(equations, positive | (1 << undecided));
            return;
        }

        var remainder = equation.Coefficient(variable, 0);
        equations.Remove(equation);
        if (!slope.HasOneSign)
            Reduce([.. equations, slope, remainder], positive);
        Assign(equations, variable, -remainder, slope, positive);
    }

    private void Assign(
        List<Polynomial> equations,
        int variable,
        Polynomial numerator,
        Polynomial denominator,
        int positive
    )
    {
        solved.Push((variable, numerator, denominator));
        Reduce(equations.ConvertAll(equation => equation.Substitute(variable, numerator, denominator)), positive);
        solved.Pop();
    }

    private void BackSubstitute(int positive)
    {
        int free = solved.Aggregate((1 << variables) - 1, (rest, step) => rest & ~(1 << step.Variable)),
            zero = 0;
        foreach (var (variable, numerator, _) in solved)
        {
            if (Array.TrueForAll(numerator.Terms, term => (term.Powers.Variables() & zero) != 0))
                zero |= 1 << variable;
        }

        if ((zero & positive) != 0)
            return;
        foreach (double trial in free == 0 ? [0] : (ReadOnlySpan<double>)[0, 0.5, 0.1, 1e-2, 1e-4, 1e-8, 1, 10])
        {
            if (Complete(trial, positive) is not { } values)
                continue;
            solutions.Add(new(values, free, zero));
            return;
        }

        if (free != 0)
            solutions.Add(new(null, free, zero));
    }

    private double[]? Complete(double freeValue, int positive)
    {
        double[] values = new double[variables];
        Array.Fill(values, freeValue);
        foreach (var (variable, numerator, denominator) in solved)
            values[variable] = numerator.At(values, 1e-13) / denominator.At(values, 1e-11);
        return values
            .Index()
            .All(each =>
                double.IsFinite(each.Item) && ((positive >> each.Index & 1) == 0 ? each.Item >= 0 : each.Item > 0)
            )
            ? values
            : null;
    }
}
