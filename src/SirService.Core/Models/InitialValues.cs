namespace SirService.Core.Models;

/// <summary>The rules by which <c>initial</c> and <c>population</c> make a state.</summary>
internal static class InitialValues
{
    /// <summary>The given value of each compartment, or null.</summary>
    public static double?[] Read(
        Dictionary<string, double> given,
        string[] compartments,
        bool arePeople,
        Faults faults,
        string path
    )
    {
        var values = new double?[compartments.Length];
        foreach (var (name, value) in given)
        {
            string field = $"{path}.{name}";
            int index = Names.Find(compartments, name, "compartment", faults, field);
            if (index < 0)
                continue;
            if (values[index] is not null)
                faults.Add(field, $"{Names.Quote(compartments[index])} is given twice.");
            if (arePeople && value < 0)
                faults.Add(field, $"A compartment cannot start below 0; it is {value}.");
            values[index] = value;
        }

        return values;
    }

    /// <summary>Unnamed compartments start at 0, or at the model's defaults where none is named; the population fills the first.</summary>
    public static double[] Complete(
        Model model,
        double?[]? given,
        double? population,
        Faults faults,
        string populationPath
    )
    {
        double[] state = given is null
            ? [.. model.DefaultInitial ?? new double[model.Equations.Compartments.Length]]
            : Array.ConvertAll(given, value => value ?? 0);
        if (population is not { } total)
            return state;

        double others = 0;
        foreach (double value in state.AsSpan(1))
            others += value;
        if (given?[0] is { } first)
        {
            if (Math.Abs(first + others - total) > 1e-9 * Math.Abs(total))
                faults.Add(
                    populationPath,
                    $"The population is {total}, but the initial compartments add up to {first + others}. Leave out the population or the first compartment."
                );
        }
        else if (others > total * (1 + 1e-12))
        {
            faults.Add(
                populationPath,
                $"The population is {total}, but the {(given is null ? "model's default " : "")}initial compartments already hold {others}."
            );
        }
        else
        {
            state[0] = Math.Max(0, total - others);
        }

        return state;
    }
}
