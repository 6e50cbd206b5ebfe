namespace SirService.Core.Analysis.Polynomials;

/// <summary>
/// The variables that one branch of an elimination has solved for, each as a quotient in those that were still left.
/// </summary>
internal sealed class Substitutions(int variables)
{
    // A value this small beside its terms counts as 0. A denominator is held to the wider margin, since dividing by
    // rounding error would make up a solution.
    private const double NumeratorCancellation = 1e-13;
    private const double DenominatorCancellation = 1e-11;

    // Values for the free variables, tried in turn until one gives a non-negative member of the family.
    private static readonly double[] Trials = [0, 0.5, 0.1, 1e-2, 1e-4, 1e-8, 1, 10];

    private readonly Stack<Step> latestFirst = new();

    public void Push(int variable, Polynomial numerator, Polynomial denominator) =>
        latestFirst.Push(new Step(variable, numerator, denominator));

    public void Pop() => latestFirst.Pop();

    /// <summary>Substitutes back, once no equation is left. Null where the branch holds no solution.</summary>
    /// <param name="positive">The variables that the branch takes to be above zero.</param>
    public Solution? Solve(VariableSet positive)
    {
        var free = VariableSet.Below(variables);
        var zero = VariableSet.None;
        foreach (var step in latestFirst)
        {
            free = free.Without(step.Variable);
            if (IsZeroWhere(step.Numerator, zero))
                zero = zero.With(step.Variable);
        }

        if (zero.Overlaps(positive))
            return null;

        if (free.IsEmpty)
        {
            double[] values = Evaluate(freeValue: 0);
            return IsAdmissible(values, positive) ? new Solution(values, free, zero) : null;
        }

        double[]? member = Trials.Select(Evaluate).FirstOrDefault(values => IsAdmissible(values, positive));
        return new Solution(member, free, zero);
    }

    private static bool IsZeroWhere(Polynomial polynomial, VariableSet zero) =>
        Array.TrueForAll(polynomial.Terms, term => term.Powers.Variables().Overlaps(zero));

    private static bool IsAdmissible(double[] values, VariableSet positive)
    {
        for (int variable = 0; variable < values.Length; variable++)
        {
            double value = values[variable];
            bool hasRightSign = positive.Contains(variable) ? value > 0 : value >= 0;
            if (!hasRightSign || !double.IsFinite(value))
                return false;
        }

        return true;
    }

    private double[] Evaluate(double freeValue)
    {
        double[] values = new double[variables];
        Array.Fill(values, freeValue);
        foreach (var step in latestFirst)
        {
            double numerator = step.Numerator.At(values, NumeratorCancellation);
            double denominator = step.Denominator.At(values, DenominatorCancellation);
            values[step.Variable] = numerator / denominator;
        }

        return values;
    }

    private readonly record struct Step(int Variable, Polynomial Numerator, Polynomial Denominator);
}
