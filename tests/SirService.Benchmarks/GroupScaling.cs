using System.Text.Json;
using BenchmarkDotNet.Attributes;
using SirService.Core.Requests.Planning;

namespace SirService.Benchmarks;

/// <summary>
/// The whole reply for a year of SEIR: ungrouped, and over ages that mix mostly with their neighbours.
/// </summary>
public class GroupScaling
{
    private const double Population = 2.1e8;
    private const string Seir = """ "model": "seir", "parameters": {"r0": 2.5, "latentPeriod": 3} """;

    private readonly SimulationPlan ungrouped = WithoutAges();
    private readonly SimulationPlan alike16 = WithAges(16, extraDaysWhenOld: 0);
    private readonly SimulationPlan alike160 = WithAges(160, extraDaysWhenOld: 0);
    private readonly SimulationPlan unlike16 = WithAges(16, extraDaysWhenOld: 2);
    private readonly SimulationPlan unlike160 = WithAges(160, extraDaysWhenOld: 2);

    [Benchmark(Baseline = true)]
    public void Ungrouped() => Plans.Answer(ungrouped);

    [Benchmark]
    public void Ages16() => Plans.Answer(alike16);

    [Benchmark]
    public void Ages160() => Plans.Answer(alike160);

    [Benchmark]
    public void Ages16WithOwnRates() => Plans.Answer(unlike16);

    [Benchmark]
    public void Ages160WithOwnRates() => Plans.Answer(unlike160);

    private static SimulationPlan WithoutAges() =>
        Plans.Of($$"""{ {{Seir}}, "population": {{Population}}, "initial": {"I": 10} }""");

    private static SimulationPlan WithAges(int count, double extraDaysWhenOld)
    {
        // An age runs from 0 for the youngest towards 1 for the oldest.
        double[] ages = [.. Enumerable.Range(0, count).Select(group => (double)group / count)];
        double[] sizes = [.. ages.Select(age => GroupSize(age, count))];
        IEnumerable<double> ContactsOf(double age) =>
            ages.Select((otherAge, other) => sizes[other] / Population * Mixing(age, otherAge));

        int firstInfected = count / 3;
        var groups = new
        {
            names = ages.Select((_, group) => $"{group}"),
            population = sizes,
            contacts = ages.Select(ContactsOf),
            initial = new { I = ages.Select((_, group) => group == firstInfected ? 10 : 0) },
            parameters = new { infectiousPeriod = ages.Select(age => 10 + (extraDaysWhenOld * age)) },
        };
        return Plans.Of($$"""{ {{Seir}}, "groups": {{JsonSerializer.Serialize(groups)}} }""");
    }

    /// <summary>A pyramid that narrows to half its base, and holds about the whole population.</summary>
    private static double GroupSize(double age, int count)
    {
        const double Base = Population * 4 / 3;
        return Base * (1 - (age / 2)) / count;
    }

    /// <summary>Everyone meets everyone a little, and those of a like age much more, the young most of all.</summary>
    private static double Mixing(double age, double otherAge)
    {
        const double WithAnyone = 6;
        double withOwnAge = 50 * (1.2 - age);
        double closeness = Math.Exp(-14 * Math.Abs(age - otherAge));
        return WithAnyone + (withOwnAge * closeness);
    }
}
