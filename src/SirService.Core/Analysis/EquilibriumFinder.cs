using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;

namespace SirService.Core.Analysis;

/// <summary>Lists a model's non-negative equilibria by the surest means that applies: its flow graph, elimination, or a search.</summary>
internal sealed class EquilibriumFinder(
    Problem problem,
    ModelInstance instance,
    StateSamples samples,
    FlowGraph? flows,
    R0Solver? solver,
    Budget budget
)
{
    private const int MostCompartments = 200,
        MostSearched = 700,
        MostListed = 64;

    private readonly ModelEquations model = problem.Model;
    private readonly double time = problem.Time.Start,
        scale = problem.Values.Scale;
    private readonly List<double[]> found = [];
    private bool hasContinuum;

    public void AddTo(AnalysisResult result)
    {
        if (model.Compartments.Length > MostCompartments)
        {
            result.Warnings.Add(
                new(
                    "equilibria-incomplete",
                    $"Equilibria are not searched for in a model of more than {MostCompartments} compartments."
                )
            );
            return;
        }

        var laws = ConservationLaws.Find(instance, samples, problem.Values.Initial, time);
        var steady = new SteadyState(instance, laws, time, scale, budget);
        bool isComplete = FromFlowGraph(steady) || ByElimination(steady, laws);
        if (!isComplete)
            BySearch(steady, laws.Count);
        if (!model.IsEpidemic && new double[instance.StateLength] is var empty && steady.IsAtRest(empty))
            Keep(empty);

        foreach (
            double[] state in found.OrderBy(state => model.IsEpidemic ? Infected(state) : state.Sum()).Take(MostListed)
        )
        {
            budget.Check();
            var kind =
                !model.IsEpidemic ? EquilibriumKind.Other
                : Infected(state) > 0 ? EquilibriumKind.Endemic
                : EquilibriumKind.DiseaseFree;
            double? reproduction =
                kind == EquilibriumKind.DiseaseFree
                    ? solver!.NextGeneration.ReproductionNumber(time, state, state)
                    : null;
            result.Equilibria.Add(
                new(
                    kind,
                    state,
                    EquilibriumSpectrum.At(instance, steady, state, time, laws.Count),
                    reproduction is double.NaN ? null : reproduction
                )
            );
        }

        Explain(result, isComplete && found.Count <= MostListed);
    }

    private bool FromFlowGraph(SteadyState steady) =>
        flows is { BurnsOut: true } && (model.RestsWithoutInfection || flows.IsOneWave) && AddDiseaseFree(steady);

    // The disease-free state to which the fully susceptible population settles.
    private bool AddDiseaseFree(SteadyState steady)
    {
        double[] state = instance.Run(instance.Form.FullySusceptible, time, problem.Values.Initial);

        // Its own totals count: SIRD also conserves a balance of R against D, which the initial state need not share.
        steady = steady.WithTotalsOf(state);
        if (!steady.IsAtRest(state))
        {
            int[] moving =
            [
                .. Enumerable.Range(0, state.Length).Where(i => !model.Infected.Contains(i / instance.Groups)),
            ];
            if (moving.Length > MostSearched || !steady.Relax(state, moving))
                return false;
        }

        Keep(state);
        return true;
    }

    private bool ByElimination(SteadyState steady, List<ConservationLaw> laws)
    {
        if (!RestEquations.MayApply(instance))
            return false;
        List<Solution> solutions;
        try
        {
            var equations = new RestEquations(instance, laws, scale);
            solutions = new Elimination(equations.Variables, budget).Solve(equations.Equations);
        }
        catch (IntractableException)
        {
            return false;
        }

        int infected = model.Infected.Aggregate(0, (set, compartment) => set | (1 << compartment));
        bool IsDiseaseFree(Solution solution) =>
            model.IsEpidemic
            && ((solution.Zero & infected) == infected || (solution.Free == 0 && Infected(solution.Values!) == 0));
        bool isComplete = true;
        if (solutions.Exists(solution => solution is { Free: not 0, Values: not null } && IsDiseaseFree(solution)))
        {
            solutions.RemoveAll(IsDiseaseFree);
            isComplete = AddDiseaseFree(steady);
        }

        foreach (var solution in solutions.OrderBy(solution => solution.Free != 0))
        {
            double[]? state = solution.Values?[..instance.StateLength].Select(value => value * scale).ToArray();
            if (state is null || !steady.Newton(state))
            {
                isComplete = false;
            }
            else if (solution.Free == 0 || !hasContinuum)
            {
                hasContinuum |= solution.Free != 0;
                Keep(state);
            }
        }

        return isComplete;
    }

    private void BySearch(SteadyState steady, int conserved)
    {
        if (model.IsEpidemic)
            AddDiseaseFree(steady);
        if (flows is { BurnsOut: true } || instance.StateLength > MostSearched)
            return;

        bool IsOnContinuum(double[] state) =>
            EquilibriumSpectrum.At(instance, steady, state, time, conserved)?.Type == EquilibriumType.Degenerate;
        foreach (double[] state in EquilibriumSearch.Run(instance, steady, problem.Values.Initial, scale))
        {
            // An infection this small is the search running into a disease-free state.
            if (
                model.HasNoImports
                && Infected(state) <= 1e-14 * state.Sum()
                && (Infected(state) > 0 || IsOnContinuum(state))
            )
                continue;
            if (found.Count > MostListed || IsKnown(state))
                continue;
            if (
                found.Count > 0
                && IsOnContinuum(state)
                && found.Exists(known => Infected(known) > 0 == Infected(state) > 0 && IsOnContinuum(known))
            )
                hasContinuum = true;
            else
                Keep(state);
        }
    }

    private void Keep(double[] state)
    {
        bool isEmpty = state.Sum() <= 1e-12 * scale;
        if (!(isEmpty && model is { IsEpidemic: true, Susceptible: >= 0 }) && !IsKnown(state))
            found.Add(state);
    }

    private bool IsKnown(double[] state) =>
        found.Exists(known =>
            known.Zip(state).All(pair => Math.Abs(pair.First - pair.Second) <= (1e-6 * pair.First) + (1e-16 * scale))
        );

    private double Infected(double[] state)
    {
        double sum = 0;
        foreach (int compartment in model.Infected)
        {
            foreach (double value in state.AsSpan(compartment * instance.Groups, instance.Groups))
                sum += value;
        }

        return sum;
    }

    private void Explain(AnalysisResult result, bool isComplete)
    {
        if (hasContinuum)
            result.Warnings.Add(
                new(
                    "equilibrium-continuum",
                    "Some equilibria form a continuum, and those listed stand for it. Which one a run reaches depends on its start."
                )
            );
        if (!isComplete)
            result.Warnings.Add(
                new(
                    "equilibria-incomplete",
                    "The equilibria come from a numerical search, which cannot be sure that it found them all."
                )
            );
        if (result.Equilibria.Exists(equilibrium => equilibrium.Behaviour is null))
            result.Warnings.Add(
                new(
                    "eigenvalues-omitted",
                    "An equilibrium has no eigenvalues or stability: the system is too large to decompose, or a rate has no derivative there."
                )
            );
        if (found.Count > 0)
            return;

        var growth = samples
            .States.Select(state =>
                instance.Run(instance.Form.Dynamics.Kernel, time, state).Take(instance.StateLength).Sum()
            )
            .ToList();
        string reason =
            growth.TrueForAll(rate => rate > 0)
                ? "the population keeps growing, because births and arrivals outrun deaths"
            : growth.TrueForAll(rate => rate <= 0) && growth.Exists(rate => rate < 0)
                ? "the population keeps shrinking, because deaths and departures outrun births"
            : model.IsEpidemic ? "the flows balance in no state that holds people"
            : "the derivatives vanish in no state without a negative compartment";
        result.Warnings.Add(
            new("no-equilibrium", $"{(isComplete ? "There is no equilibrium" : "No equilibrium was found")}: {reason}.")
        );
    }
}
