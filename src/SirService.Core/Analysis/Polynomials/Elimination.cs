using SirService.Core.Numerics;

namespace SirService.Core.Analysis.Polynomials;

/// <summary>
/// Finds every non-negative solution of a small polynomial system: split on whether a factor is zero, substitute a
/// variable out of an equation that is linear in it, and take the roots of an equation in one variable. Throughout,
/// <c>positive</c> holds the variables that the present branch takes to be above zero.
/// </summary>
internal sealed class Elimination(int variables, Budget budget)
{
    // Each split can double the branches.
    private const int MostBranches = 4_000;

    private readonly List<Solution> solutions = [];
    private readonly Substitutions solved = new(variables);
    private int branches;

    /// <summary>May return solutions that a multiplied-out denominator let in, so each needs checking.</summary>
    /// <exception cref="IntractableException">Some branch has no equation that these steps can solve.</exception>
    public List<Solution> Solve(List<Polynomial> equations)
    {
        Reduce(equations, positive: VariableSet.None);
        return solutions;
    }

    // Its terms cannot cancel, and one of them has only positive factors.
    private static bool NeverVanishes(Polynomial polynomial, VariableSet positive) =>
        polynomial.HasOneSign && Array.Exists(polynomial.Terms, term => term.Powers.Variables().IsSubsetOf(positive));

    private static Polynomial WithoutPositiveFactors(Polynomial equation, VariableSet positive)
    {
        while (true)
        {
            var factors = equation.CommonFactors.Intersect(positive);
            if (factors.IsEmpty)
                return equation;

            equation = equation.DividedBy(Monomial.Of(factors.First));
        }
    }

    // Worth a split is a common factor, or any variable of an equation whose terms cannot cancel and so must all be 0.
    private static int? VariableToSplitOn(List<Polynomial> equations, VariableSet positive)
    {
        foreach (var equation in equations)
        {
            var candidates = equation.HasOneSign ? equation.Variables : equation.CommonFactors;
            var undecided = candidates.Except(positive);
            if (!undecided.IsEmpty)
                return undecided.First;
        }

        return null;
    }

    private static IEnumerable<LinearEquation> LinearReadingsOf(Polynomial equation) =>
        equation
            .Variables.Members()
            .Where(variable => equation.Degree(variable) == 1)
            .Select(variable => new LinearEquation(equation, variable));

    // Best is a slope that cannot vanish, then a remainder of one sign, which keeps the signs of later equations
    // readable. After those, the smaller the slope and the equation, the less a substitution makes the others grow.
    private static int CostOf(LinearEquation linear, VariableSet positive)
    {
        const int SlopeMayVanish = 10_000;
        const int RemainderHasBothSigns = 100;
        const int PerTermOfSlope = 20;
        const int PerVariableOfSlope = 10;

        return (NeverVanishes(linear.Slope, positive) ? 0 : SlopeMayVanish)
            + (linear.Remainder.HasOneSign ? 0 : RemainderHasBothSigns)
            + (PerTermOfSlope * linear.Slope.Terms.Length)
            + (PerVariableOfSlope * linear.Slope.Variables.Count)
            + linear.Equation.Terms.Length;
    }

    private void Reduce(List<Polynomial> given, VariableSet positive)
    {
        budget.Check();
        branches++;
        if (branches > MostBranches)
            throw new IntractableException();

        var equations = given
            .Where(equation => !equation.IsZero)
            .Select(equation => WithoutPositiveFactors(equation, positive))
            .ToList();
        if (equations.Exists(equation => NeverVanishes(equation, positive)))
            return;

        if (equations.Count == 0)
            AddSolution(positive);
        else if (VariableToSplitOn(equations, positive) is { } undecided)
            SplitOn(undecided, equations, positive);
        else if (equations.Find(equation => equation.Variables.Count == 1) is { } inOneVariable)
            TakeRootsOf(inOneVariable, equations, positive);
        else
            SubstituteOut(equations, positive);
    }

    private void AddSolution(VariableSet positive)
    {
        if (solved.Solve(positive) is { } solution)
            solutions.Add(solution);
    }

    // The variable is either 0 or positive.
    private void SplitOn(int variable, List<Polynomial> equations, VariableSet positive)
    {
        Assign(variable, Polynomial.Zero, Polynomial.One, equations, positive);
        Reduce(equations, positive.With(variable));
    }

    private void TakeRootsOf(Polynomial inOneVariable, List<Polynomial> equations, VariableSet positive)
    {
        int variable = inOneVariable.Variables.First;
        double[] coefficients = new double[inOneVariable.Degree(variable) + 1];
        for (int power = 0; power < coefficients.Length; power++)
            coefficients[power] = inOneVariable.Coefficient(variable, power).ConstantValue;

        equations.Remove(inOneVariable);
        foreach (double root in RealRoots.Positive(coefficients))
            Assign(variable, Polynomial.Constant(root), Polynomial.One, equations, positive);
    }

    private void SubstituteOut(List<Polynomial> equations, VariableSet positive)
    {
        var choices = equations.SelectMany(LinearReadingsOf);
        var best = choices.MinBy(choice => CostOf(choice, positive)) ?? throw new IntractableException();

        // Such a slope vanishes only where some of its variables do, so decide those before dividing by it.
        if (best.Slope.HasOneSign && !NeverVanishes(best.Slope, positive))
        {
            SplitOn(best.Slope.Variables.Except(positive).First, equations, positive);
            return;
        }

        equations.Remove(best.Equation);

        // A slope of both signs can cancel, and the equation then holds wherever the remainder vanishes too.
        if (!best.Slope.HasOneSign)
            Reduce([.. equations, best.Slope, best.Remainder], positive);

        Assign(best.Variable, -best.Remainder, best.Slope, equations, positive);
    }

    private void Assign(
        int variable,
        Polynomial numerator,
        Polynomial denominator,
        List<Polynomial> equations,
        VariableSet positive
    )
    {
        solved.Push(variable, numerator, denominator);
        Reduce(equations.ConvertAll(equation => equation.Substitute(variable, numerator, denominator)), positive);
        solved.Pop();
    }

    /// <summary>An equation read as <c>slope * variable + remainder = 0</c>.</summary>
    private sealed record LinearEquation(Polynomial Equation, int Variable)
    {
        public Polynomial Slope { get; } = Equation.Coefficient(Variable, power: 1);

        public Polynomial Remainder { get; } = Equation.Coefficient(Variable, power: 0);
    }
}
