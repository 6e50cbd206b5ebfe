namespace SirService.Core.Analysis;

/// <summary>The warnings of <see cref="ModelHints"/>.</summary>
internal static class HintWarnings
{
    public static Warning InfectionsInferred() =>
        new(
            "infections-inferred",
            $"The model has equations, so new infections were read from their terms: every gain of an infected "
                + $"compartment counts, except a plain transfer from another. Write flows to say it exactly."
        );

    public static Warning NoTransmission() =>
        new(
            "no-transmission",
            $"r0 is 0 because no flow into the infected compartments depends on them. "
                + $"List under infected every compartment that carries infection, the exposed too."
        );

    public static Warning AccumulatingCompartment(string compartment) =>
        new(
            "accumulating-compartment",
            $"{Names.Quote(compartment)} only ever grows, so no state with infection is at rest, even if the other "
                + $"compartments settle. To analyse them, give the flow into it no `to`, "
                + $"and count that flow under output.flows."
        );

    public static Warning NobodyAtRiskIn(string susceptible) =>
        R0Reference($"r0 is 0 because nobody in {Names.Quote(susceptible)} can be infected.");

    public static Warning PopulationSettlesElsewhere(double initial, double settled, double reproductionNumber) =>
        R0Reference(
            $"r0 is taken at the initial population, {initial:G6}. Without infection the population settles at "
                + $"{settled:G6}, where the reproduction number is {reproductionNumber:G6}."
        );

    public static Warning SeparateClassAtRisk(string susceptible, string separate) =>
        R0Reference(
            $"r0 is taken with everyone in {Names.Quote(susceptible)}, those in {Names.Quote(separate)} included. "
                + $"initialReproductionNumber leaves them where they are."
        );

    private static Warning R0Reference(Phrase objection) =>
        new("r0-reference", $"{objection} Give fullySusceptible to say at which state r0 is taken.");
}
