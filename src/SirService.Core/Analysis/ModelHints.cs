using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Analysis;

/// <summary>Warns where a figure is right by its definition, but the way the model is written makes it not the one meant.</summary>
internal static class ModelHints
{
    public static void AddTo(AnalysisResult result, ModelInstance instance, double[] initial, FlowGraph flows)
    {
        var model = instance.Model;
        if (!model.HasFlows)
        {
            result.Warnings.Add(
                new(
                    "infections-inferred",
                    "The model has equations, so new infections were read from their terms: every gain of an infected "
                        + "compartment counts, except a plain transfer from another. Write flows to say it exactly."
                )
            );
        }

        if (result.R0 == 0 && instance.Form.Transmission.Entrances.Length == 0)
        {
            result.Warnings.Add(
                new(
                    "no-transmission",
                    "r0 is 0 because no flow into the infected compartments depends on them. "
                        + "List under infected every compartment that carries infection, the exposed too."
                )
            );
        }
        else if (
            !model.DeclaresFullySusceptible
            && result.R0 is { } r0
            && ReferenceObjection(result, instance, initial, r0) is { } objection
        )
        {
            result.Warnings.Add(
                new("r0-reference", $"{objection} Give fullySusceptible to say at which state r0 is taken.")
            );
        }

        if (
            result.R0 > 1
            && !flows.IsOneWave
            && !model.DependsOnTime
            && result.Equilibria.Count > 0
            && result.Equilibria.TrueForAll(each => each.Kind == EquilibriumKind.DiseaseFree)
            && Tally(instance) is { } tally
        )
        {
            result.Warnings.Add(
                new(
                    "accumulating-compartment",
                    $"{Names.Quote(tally)} only ever grows, so no state with infection is at rest, even if the other "
                        + "compartments settle. To analyse them, give the flow into it no `to`, and count that flow under output.flows."
                )
            );
        }
    }

    private static string? ReferenceObjection(
        AnalysisResult result,
        ModelInstance instance,
        double[] initial,
        double r0
    )
    {
        var model = instance.Model;
        if (model.Susceptible < 0)
            return null;
        string first = Names.Quote(model.Compartments[model.Susceptible]);
        if (r0 == 0 && result.InitialReproductionNumber > 0)
            return $"r0 is 0 because nobody in {first} can be infected.";

        if (
            result.Equilibria.Find(each => each.Kind == EquilibriumKind.DiseaseFree)
                is { ReproductionNumber: { } there } settled
            && Math.Abs(settled.State.Sum() - initial.Sum()) > 0.01 * initial.Sum()
            && Math.Abs(there - r0) > 0.01 * r0
        )
        {
            return $"r0 is taken at the initial population, {initial.Sum():G6}. Without infection the population settles at {settled.State.Sum():G6}, "
                + $"where the reproduction number is {there:G6}.";
        }

        // People at risk whom the first compartment can never have held are a class of their own.
        var others = model
            .Flows.Where(flow =>
                flow.IsInfection
                && flow.From >= 0
                && flow.From != model.Susceptible
                && initial.AsSpan(flow.From * instance.Groups, instance.Groups).ContainsAnyExcept(0)
            )
            .ToList();
        if (others.Count == 0)
            return null;
        HashSet<(int, int)> joined = [.. model.Flows.Select(flow => (flow.From, flow.To))];
        bool[] reached = Graph.Reach(model.Compartments.Length, [model.Susceptible], (from, to) =>
            joined.Contains((from, to))
        );
        return others.Find(flow => !reached[flow.From]) is { } apart
            ? $"r0 is taken with everyone in {first}, those in {Names.Quote(model.Compartments[apart.From])} included. initialReproductionNumber leaves them where they are."
            : null;
    }

    // A compartment that is entered, never left, and read by no derivative.
    private static string? Tally(ModelInstance instance)
    {
        var model = instance.Model;
        HashSet<int> read =
        [
            .. instance.Form.DerivativeTape.Nodes.Where(node => node.Op == Op.State).Select(node => node.Index),
        ];
        bool IsTally(int i) =>
            model.Flows.Any(flow => flow.To == i && (flow.From < 0 || !read.Contains(i)))
            && !model.Flows.Any(flow => flow.From == i);
        return model.Compartments.Where((_, i) => IsTally(i)).FirstOrDefault();
    }
}
