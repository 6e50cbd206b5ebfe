using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Analysis;

/// <summary>
/// Warns where a figure is right by its definition, but the way the model is written makes it not the one meant.
/// </summary>
internal sealed class ModelHints(AnalysisResult result, ModelInstance instance, double[] initial)
{
    // Figures that differ by less than this share are not worth a warning.
    private const double NotableDifference = 0.01;

    private readonly ModelEquations model = instance.Model;

    public void AddWarnings(FlowGraph flows)
    {
        if (!model.HasFlows)
            result.Warnings.Add(HintWarnings.InfectionsInferred());

        if (DoubtAboutR0() is { } doubt)
            result.Warnings.Add(doubt);

        if (LacksExpectedEndemicState(flows) && FindTally() is { } tally)
            result.Warnings.Add(HintWarnings.AccumulatingCompartment(tally));
    }

    private static bool DiffersNotably(double value, double reference) =>
        Math.Abs(value - reference) > NotableDifference * reference;

    private Warning? DoubtAboutR0()
    {
        if (result.R0 is not { } r0)
            return null;
        if (r0 == 0 && instance.Form.Transmission.Entrances.Length == 0)
            return HintWarnings.NoTransmission();

        // The rest concern the default state at which R0 is taken: everyone in the susceptible compartment.
        if (model.DeclaresFullySusceptible || model.SusceptibleCompartment is not { } susceptible)
            return null;
        if (r0 == 0 && result.InitialReproductionNumber is > 0)
            return HintWarnings.NobodyAtRiskIn(model.Compartments[susceptible]);

        return DoubtAboutPopulation(r0) ?? DoubtAboutOtherClasses(susceptible);
    }

    private Warning? DoubtAboutPopulation(double r0)
    {
        var diseaseFree = result.Equilibria.Find(each => each.Kind == EquilibriumKind.DiseaseFree);
        if (diseaseFree?.ReproductionNumber is not { } reproductionNumber)
            return null;

        double population = initial.Sum();
        double settled = diseaseFree.State.Sum();
        if (!DiffersNotably(settled, population) || !DiffersNotably(reproductionNumber, r0))
            return null;

        return HintWarnings.PopulationSettlesElsewhere(population, settled, reproductionNumber);
    }

    // People at risk whom the susceptible compartment can never have held are a class of their own.
    private Warning? DoubtAboutOtherClasses(int susceptible)
    {
        var atRisk = model.Flows.Where(flow => flow.IsInfection).Select(flow => flow.Source).OfType<int>();
        int[] others = [.. atRisk.Where(compartment => compartment != susceptible && StartsOccupied(compartment))];
        if (others.Length == 0)
            return null;

        var links = model.Flows.Select(flow => (flow.Source, flow.Target)).ToHashSet();
        bool[] isReached = Graph.Reach(model.Compartments.Length, [susceptible], (a, b) => links.Contains((a, b)));
        foreach (int other in others)
        {
            if (!isReached[other])
                return HintWarnings.SeparateClassAtRisk(model.Compartments[susceptible], model.Compartments[other]);
        }

        return null;
    }

    private bool StartsOccupied(int compartment) =>
        initial.AsSpan(compartment * instance.Groups, instance.Groups).ContainsAnyExcept(0);

    private bool LacksExpectedEndemicState(FlowGraph flows)
    {
        bool shouldPersist = result.R0 is > 1 && !flows.IsOneWave && !model.DependsOnTime;
        bool areAllDiseaseFree = result.Equilibria.TrueForAll(each => each.Kind == EquilibriumKind.DiseaseFree);
        return shouldPersist && result.Equilibria.Count > 0 && areAllDiseaseFree;
    }

    // A compartment that is never left, and that is either entered from outside or entered and read by no derivative.
    private string? FindTally()
    {
        var read = instance.Form.DerivativeTape.CompartmentsRead().ToHashSet();
        foreach (var (compartment, name) in model.Compartments.Index())
        {
            if (model.Flows.Any(flow => flow.Source == compartment))
                continue;

            var inflows = model.Flows.Where(flow => flow.Target == compartment);
            if (inflows.Any(flow => flow.Source is null || !read.Contains(compartment)))
                return name;
        }

        return null;
    }
}
