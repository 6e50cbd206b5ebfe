namespace SirService.Core.Models;

/// <summary>The rules by which <c>initial</c> and <c>population</c> make a state.</summary>
internal static class InitialValues
{
    // As shares of the population: how far a caller's own total may differ from it, and how far a sum may round.
    private const double Agreement = 1e-9;
    private const double Rounding = 1e-12;

    /// <summary>The given value of each compartment, or null.</summary>
    public static double?[] Read(Dictionary<string, double> given, ModelEquations model, Faults faults, string path) =>
        ReadEach(given, model.Compartments, arePeople: model.HasFlows, faults, path);

    /// <summary>The state that a definition itself gives, if any.</summary>
    public static double[]? ReadDefault(ModelDefinition definition, Faults faults)
    {
        if (definition is not { Initial: { } given, Compartments: { } compartments })
            return null;

        return OrZero(ReadEach(given, compartments, arePeople: definition.Equations is null, faults, "initial"));
    }

    /// <summary>
    /// Unnamed compartments start at 0, or at the model's defaults where none is named. The first compartment takes
    /// what the others leave of the population.
    /// </summary>
    public static double[] Complete(
        Model model,
        double?[]? given,
        double? population,
        Faults faults,
        string populationPath
    )
    {
        double[] state = given is null ? DefaultOf(model) : OrZero(given);
        if (population is not { } total)
            return state;

        double others = 0;
        foreach (double value in state.AsSpan(1))
            others += value;

        if (given?[0] is { } first)
        {
            double sum = first + others;
            if (Math.Abs(sum - total) > Agreement * Math.Abs(total))
                faults.Add(populationPath, Disagreement(total, sum));
        }
        else if (others > total * (1 + Rounding))
        {
            faults.Add(populationPath, given is null ? DefaultsExceed(total, others) : GivenExceed(total, others));
        }
        else
        {
            state[0] = Math.Max(0, total - others);
        }

        return state;
    }

    private static double?[] ReadEach(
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
            if (Names.Require(compartments, name, $"compartment", faults, field) is not { } index)
                continue;

            if (values[index] is not null)
                faults.Add(field, $"{Names.Quote(compartments[index])} is given twice.");
            if (arePeople && value < 0)
                faults.Add(field, $"A compartment cannot start below 0; it is {value}.");
            values[index] = value;
        }

        return values;
    }

    private static double[] DefaultOf(Model model) =>
        model.DefaultInitial is { } state ? [.. state] : new double[model.Equations.Compartments.Length];

    private static double[] OrZero(double?[] values) => Array.ConvertAll(values, value => value ?? 0);

    private static Phrase Disagreement(double population, double sum) =>
        $"The population is {population}, but the initial compartments add up to {sum}. "
        + $"Leave out the population or the first compartment.";

    private static Phrase DefaultsExceed(double population, double held) =>
        $"The population is {population}, but the model's default initial compartments already hold {held}.";

    private static Phrase GivenExceed(double population, double held) =>
        $"The population is {population}, but the initial compartments already hold {held}.";
}
