using SirService.Core.Models;

namespace SirService.Core.Requests.Planning;

/// <summary>Resolves a request's <c>initial</c> and <c>population</c> to the state that a run starts in.</summary>
internal static class InitialState
{
    // Below this, a rate that multiplies three compartments still fits in a double.
    private const double LargestTotal = 1e100;

    public static double[] Of(SimulateRequest request, Model model, Faults faults)
    {
        bool hasPopulation = request.Population is not null || faults.Has("population");
        if (request.Initial is null && !hasPopulation && model.DefaultInitial is null)
            faults.Missing("initial", $"Give the initial state, since the definition has none.");

        double?[]? given = null;
        if (request.Initial is { } initial)
            given = InitialValues.Read(initial, model.Equations, faults, "initial");

        bool canBeCompared = !faults.Has("population") && !faults.Has("initial");
        double? population = canBeCompared ? request.Population : null;
        double[] state = InitialValues.Complete(model, given, population, faults, "population");
        CheckTotal(state, faults, "initial");
        return state;
    }

    /// <summary>Compartment c of group g stands at <c>c * groups + g</c>.</summary>
    public static double[] OfGroups(GroupsRequest groups, Model model, Faults faults, List<Warning> warnings)
    {
        int groupCount = groups.Names!.Length;
        double[] state = new double[model.Equations.Compartments.Length * groupCount];
        for (int group = 0; group < groupCount; group++)
        {
            foreach (var (compartment, people) in OfGroup(groups, group, model, faults).Index())
                state[(compartment * groupCount) + group] = people;
        }

        if (groups.Initial is null && HasDefaultCases(model))
            warnings.Add(PlanningWarnings.DefaultInitial());
        CheckTotal(state, faults, "groups.initial");
        return state;
    }

    private static double[] OfGroup(GroupsRequest groups, int group, Model model, Faults faults)
    {
        double?[]? given = null;
        if (groups.Initial is { } initial)
        {
            var own = initial.ToDictionary(compartment => compartment.Key, compartment => compartment.Value[group]);
            given = InitialValues.Read(own, model.Equations, faults, "groups.initial");
        }

        bool hasFirstCompartment = given?[0] is not null;
        if (groups.Population is null && !hasFirstCompartment)
        {
            string first = Names.Quote(model.Equations.Compartments[0]);
            faults.Missing(
                "groups.population",
                $"Give the population of each group, or its {first} under groups.initial."
            );
        }

        return InitialValues.Complete(model, given, groups.Population?[group], faults, $"groups.population[{group}]");
    }

    private static bool HasDefaultCases(Model model) =>
        model.DefaultInitial is { } state && state.Skip(1).Any(people => people != 0);

    private static void CheckTotal(double[] state, Faults faults, string path)
    {
        double total = state.Sum(Math.Abs);
        if (total >= LargestTotal || double.IsNaN(total))
            faults.Add(path, $"The initial values and the population must stay below 1e100.");
    }
}
