using SirService.Core.Models;
using SirService.Core.Numerics;
using SirService.Core.Problems;
using SirService.Core.Reproduction;

namespace SirService.Core.Analysis;

/// <summary>Analyses a problem from its equations, at its parameters without interventions.</summary>
internal static class Analyzer
{
    public static AnalysisResult Analyze(Problem problem, Budget budget)
    {
        var (model, result) = (problem.Model, new AnalysisResult());
        var solver = model.IsEpidemic ? new R0Solver(problem) : null;
        var instance = solver?.Instance ?? new ModelInstance(model, problem.Grouping);
        if (solver is not null)
            AddThresholds(problem, solver, result, budget);

        instance.SetParameters(problem.Values.Parameters);
        var samples = new StateSamples(problem, instance);
        var flows = model.IsEpidemic ? new FlowGraph(instance, samples, problem.Time.Start) : null;
        if (flows is { IsOneWave: true })
            result.FinalSize = FinalSize.Of(problem, instance, result.Warnings, budget);

        if (model.DependsOnTime)
        {
            string taken = model.IsEpidemic
                ? $", and r0 and the growth rate are those at time {problem.Time.Start}"
                : "";
            result.Warnings.Add(new("time-dependent", $"Rates depend on t, so there is no equilibrium{taken}."));
        }
        else
        {
            new EquilibriumFinder(problem, instance, samples, flows, solver, budget).AddTo(result);
        }

        if (flows is not null)
            ModelHints.AddTo(result, instance, problem.Values.Initial, flows);
        return result;
    }

    private static void AddThresholds(Problem problem, R0Solver solver, AnalysisResult result, Budget budget)
    {
        var (values, time) = (problem.Values, problem.Time.Start);
        result.R0 = Finite(solver.R0(values));
        result.InitialReproductionNumber = Finite(
            solver.NextGeneration.ReproductionNumber(time, values.Initial, values.Initial)
        );
        result.GrowthRate = Finite(solver.NextGeneration.GrowthRate(time, values.Initial));
        if (result.R0 is not { } r0)
        {
            result.Warnings.Add(
                new(
                    "r0-undefined",
                    "There is no r0: an infection never ends, or a rate has no derivative where nobody is infected."
                )
            );
            return;
        }

        result.HerdImmunityThreshold = r0 <= 1 ? 0 : HerdImmunity(solver, time, r0);
        if (result.HerdImmunityThreshold is null)
        {
            result.Warnings.Add(
                new(
                    "no-herd-immunity",
                    problem.Model.Susceptible < 0
                        ? "The susceptible have no compartment, so no herd immunity threshold can be taken."
                        : "r0 stays above 1 even with the whole first compartment immune, so there is no herd immunity threshold."
                )
            );
        }

        if (r0 > 0)
            result.Sensitivity = Elasticities(solver, values, r0, budget);
    }

    // The immune still count in every divisor, whether or not the model has a compartment for them.
    private static double? HerdImmunity(R0Solver solver, double time, double r0)
    {
        var instance = solver.Instance;
        double[] everyone = solver.FullySusceptible.ToArray(),
            state = [.. everyone];
        double Excess(double immune)
        {
            for (int g = 0; g < instance.Groups && instance.Model.Susceptible >= 0; g++)
                state[instance.At(instance.Model.Susceptible, g, 0)] =
                    (1 - immune) * everyone[instance.At(instance.Model.Susceptible, g, 0)];
            return solver.NextGeneration.ReproductionNumber(time, state, everyone) - 1;
        }

        if (Math.Abs(Excess(1 - (1 / r0))) <= 1e-13 * r0)
            return 1 - (1 / r0);
        return Excess(1) <= 0 ? Bisection.First(0, 1, immune => Excess(immune) <= 0) : null;
    }

    // Central differences; with groups, a parameter changes by the same share in all of them.
    private static double[] Elasticities(R0Solver solver, Member values, double r0, Budget budget)
    {
        const double Nudge = 1e-5;
        int groups = solver.Instance.Groups;
        double[] nudged = [.. values.Parameters],
            elasticities = new double[nudged.Length / groups];
        for (int p = 0; p < elasticities.Length; p++)
        {
            double At(double factor)
            {
                for (int i = p * groups; i < (p + 1) * groups; i++)
                    nudged[i] = factor * values.Parameters[i];
                return solver.R0(nudged, values.Initial);
            }

            budget.Check();
            elasticities[p] = Math.Round((At(1 + Nudge) - At(1 - Nudge)) / (2 * Nudge * r0), 8) + 0.0;
            values.Parameters.AsSpan(p * groups, groups).CopyTo(nudged.AsSpan(p * groups));
        }

        return elasticities;
    }

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
