using System.Text.Json;
using CsCheck;
using MathNet.Numerics.LinearAlgebra;

namespace SirService.Tests;

public class GroupTests
{
    private const string Ages =
        "'names': ['young', 'adult', 'old'], 'population': [6e5, 12e5, 2e5], 'contacts': [[9, 5, 0.5], [2.5, 9, 0.8], [1.5, 4.8, 2]]";

    private static readonly double[] Sizes = [6e5, 12e5, 2e5];
    private static readonly Matrix<double> Contacts = Matrix<double>.Build.DenseOfRowArrays(
        [9, 5, 0.5],
        [2.5, 9, 0.8],
        [1.5, 4.8, 2]
    );

    private static string List<T>(IEnumerable<T> values) => JsonSerializer.Serialize(values);

    [Fact]
    public async Task R0_rt_and_final_size_cover_the_grouped_system()
    {
        double[] periods = [5, 5, 10],
            seeds = [0, 10, 0];
        var reply = await Simulate(
            $$$"""
            {'model': 'sir', 'parameters': {'beta': 0.03}, 'time': {'end': 100, 'step': 20},
             'groups': {{{{Ages}}}, 'initial': {'I': [0, 10, 0]}, 'parameters': {'infectiousPeriod': [5, 5, 10]} }}
            """
        );
        double Radius(double[] susceptible) =>
            Contacts
                .MapIndexed((i, j, c) => 0.03 * susceptible[i] * c * periods[j] / Sizes[j])
                .Evd()
                .EigenValues.Max(value => value.Real);
        string[] names = ["young", "adult", "old"];

        Near.Equal(Radius(Sizes), reply.Number("analysis/r0"));
        Near.Series(
            Enumerable
                .Range(0, 6)
                .Select(point => Radius([.. names.Select(name => reply.Number($"groups/{name}/series/S/{point}"))])),
            reply.Numbers("rt"),
            0
        );
        Assert.Equal(0.1, reply.Number("groups/old/parameters/recoveryRate"));

        // The final size relation of each group, by fixed-point iteration.
        double[] infected = Sizes;
        for (int pass = 0; pass < 500; pass++)
            infected =
            [
                .. Sizes.Select(
                    (size, i) =>
                        (size - seeds[i])
                        * (
                            1
                            - Math.Exp(
                                -0.03
                                    * Sizes
                                        .Select(
                                            (other, j) => Contacts[i, j] * periods[j] * (infected[j] + seeds[j]) / other
                                        )
                                        .Sum()
                            )
                        )
                ),
            ];
        Near.Equal(infected.Sum() / 2e6, reply.Number("analysis/finalSize"));
    }

    [Theory]
    [InlineData("[0.1, 0.1, 0.1]")]
    [InlineData("[0.1, 0.2, 0.3]")]
    public async Task The_eigenvalues_are_those_of_the_whole_jacobian(string recovery)
    {
        var reply = await Analyze(
            $"{{'model': 'sis', 'parameters': {{'beta': 0.03}}, 'groups': {{{Ages}, 'initial': {{'I': [0, 10, 0]}}, 'parameters': {{'gamma': {recovery}}}}}}}"
        );
        var gamma = Vector<double>.Build.Dense(JsonSerializer.Deserialize<double[]>(recovery));
        Assert.Equal(["unstable", "stable"], reply["equilibria"].AsArray().Select(each => each.Text("stability")));
        foreach (var equilibrium in reply["equilibria"].AsArray())
        {
            var share = Vector<double>.Build.DenseOfEnumerable(
                equilibrium["groups"].AsObject().Select((group, g) => group.Value.Number("I") / Sizes[g])
            );
            var force = 0.03 * Contacts * share;
            Near.Series(gamma.PointwiseMultiply(share), force.PointwiseMultiply(1 - share), 0);
            var jacobian = Contacts.MapIndexed(
                (i, j, c) => (0.03 * c * (1 - share[i])) - (i == j ? force[i] + gamma[i] : 0)
            );
            Near.Series(
                jacobian.Evd().EigenValues.Select(value => value.Real).OrderDescending(),
                equilibrium["eigenvalues"].AsArray().Select(value => value.Number("real")),
                0
            );
        }
    }

    [Fact]
    public async Task Identical_groups_reproduce_the_ungrouped_model()
    {
        foreach (
            var (model, count, r0, method) in Gen.Select(
                    Seeded.Pick("seir", "sirs", "seihrd", "sir-vital"),
                    Gen.Int[1, 19],
                    Seeded.Between(1.3, 5),
                    Seeded.Pick("auto", "rosenbrock")
                )
                .Cases(12)
        )
        {
            string common =
                $"'model': '{model}', 'parameters': {{'r0': {r0}}}, 'time': {{'end': 150}}, 'solver': {{'method': '{method}'}}";
            var whole = await Simulate($"{{{common}, 'population': {count * 1e5}, 'initial': {{'I': {count}}}}}");
            var grouped = await Simulate(
                $$"""
                {{{common}}, 'groups': {'names': {{List(
                    Enumerable.Range(0, count).Select(g => $"g{g}")
                )}}, 'population': {{List(Enumerable.Repeat(1e5, count))}},
                  'contacts': {{List(Enumerable.Repeat(Enumerable.Repeat(2, count), count))}}, 'initial': {'I': {{List(
                    Enumerable.Repeat(1, count)
                )}} } } }
                """
            );
            foreach (string path in new[] { "series/I", "incidence" })
                Near.Series(whole.Numbers(path), grouped.Numbers(path), count * 1e5);
            Near.Series(whole.Numbers("rt"), grouped.Numbers("rt"), 1);
            foreach (
                string path in new[]
                {
                    "analysis/growthRate",
                    "analysis/herdImmunityThreshold",
                    "summary/peaks/I/value",
                    "analysis/equilibria/-1/state/S",
                }
            )
                Near.Equal(whole.Number(path), grouped.Number(path));
        }
    }

    [Fact]
    public async Task Reordering_groups_changes_nothing()
    {
        const int Count = 11;
        foreach (
            var (contacts, sizes, order) in Gen.Select(
                    Seeded.Between(0, 3).Array[Count].Array[Count],
                    Seeded.LogBetween(1e3, 1e6).Array[Count],
                    Gen.Shuffle(Enumerable.Range(0, Count).ToArray())
                )
                .Cases(6)
        )
        {
            Task<JsonNode> Run(int[] groups) =>
                Simulate(
                    $$"""
                    {'model': 'seir', 'parameters': {'r0': 2.2}, 'time': {'end': 200, 'step': 5},
                     'interventions': [{'parameter': 'beta', 'multiply': 0.3, 'when': 'I > 0.02 * N', 'groups': ['g2', 'g7']}],
                     'events': [{'time': 20, 'from': 'S', 'to': 'R', 'amount': 500, 'groups': ['g1', 'g2']}],
                     'groups': {'names': {{List(groups.Select(g => $"g{g}"))}}, 'population': {{List(
                        groups.Select(g => sizes[g])
                    )}},
                       'contacts': {{List(
                        groups.Select(i => groups.Select(j => contacts[i][j]))
                    )}}, 'initial': {'I': {{List(groups.Select(g => g == 3 ? 10 : 0))}} },
                       'parameters': {'latentPeriod': {{List(groups.Select(g => 2 + g))}} } } }
                    """
                );
            var (plain, shuffled) = (await Run([.. Enumerable.Range(0, Count)]), await Run(order));
            foreach (string path in new[] { "series/I", "groups/g2/series/S", "groups/g9/incidence" })
                Near.Series(plain.Numbers(path), shuffled.Numbers(path), sizes.Sum());
            Near.Series(plain.Numbers("rt"), shuffled.Numbers("rt"), 1);
            Near.Equal(plain.Number("analysis/finalSize"), shuffled.Number("analysis/finalSize"));
        }
    }

    [Fact]
    public async Task Doses_are_shared_by_the_source_and_arrivals_by_size()
    {
        var reply = await Simulate(
            $$"""
            {'model': 'sir', 'parameters': {'beta': 0}, 'time': {'end': 1}, 'groups': {{{Ages}}, 'initial': {'R': [4e5, 0, 0]} },
             'events': [{'time': 1, 'from': 'S', 'to': 'R', 'amount': 1000, 'groups': ['young', 'OLD']}, {'time': 1, 'to': 'I', 'amount': 100}]}
            """
        );
        Assert.Equal(
            [199_500, 1_200_000, 199_500],
            reply["groups"].AsObject().Select(group => group.Value.Number("series/S/1"))
        );
        Assert.Equal([30, 60, 10], reply["groups"].AsObject().Select(group => group.Value.Number("series/I/1")));
    }

    [Fact]
    public async Task Shielding_a_group_protects_its_own_members()
    {
        var reply = await Simulate(
            $"{{'model': 'sir', 'parameters': {{'r0': 3}}, 'groups': {{{Ages}, 'initial': {{'I': [0, 0, 10]}}}}, 'interventions': [{{'parameter': 'beta', 'set': 0, 'groups': ['old']}}]}}"
        );
        Assert.Equal(0, reply.Number("groups/old/summary/attackRate"));
        Assert.InRange(reply.Number("groups/adult/summary/attackRate"), 0.8, 1);
    }

    [Fact]
    public async Task A_derived_total_sums_people_and_takes_ratios_of_totals()
    {
        var definition = (await Get("/models/sir"))["definition"];
        (definition["parameters"]["bedShare"], definition["derived"]) = (
            0,
            Parse("{'beds': 'bedShare * I', 'bedsPerHead': 'beds / N'}")
        );
        var reply = await Simulate(
            $$"""
            {'definition': {{definition.ToJsonString()}}, 'time': {'end': 1}, 'output': {'series': ['beds', 'bedsPerHead']},
             'groups': {{{Ages}}, 'initial': {'I': [100, 200, 300]}, 'parameters': {'bedShare': [0.01, 0.1, 0.5]} } }
            """
        );
        Assert.Equal(
            [171, 171 / 2e6, 150 / 2e5],
            new[] { "series/beds/0", "series/bedsPerHead/0", "groups/old/series/bedsPerHead/0" }.Select(reply.Number)
        );
    }

    [Fact]
    public async Task A_matrix_that_is_not_reciprocal_names_its_worst_pair()
    {
        var reply = await Simulate(
            "{'model': 'sir', 'parameters': {'r0': 2, 'gamma': 0.1}, 'groups': {'names': ['a', 'b', 'c'], 'population': [100, 100, 0], 'contacts': [[1, 1, 0], [2, 1, 0], [1, 1, 1]], 'initial': {'I': [1, 0, 0]}}}"
        );
        Assert.Equal(["contacts-not-reciprocal"], reply.Warnings());
        Assert.StartsWith("'b' has 200 contacts with 'a'", reply.Text("warnings/0/message"));
        Assert.Null(reply.At("groups/c/summary/attackRate"));
    }

    [Theory]
    [InlineData($"'model': 'sir', 'groups': {{{Ages}}}", "parameters", "risk per contact")]
    [InlineData($"'model': 'malthus', 'groups': {{{Ages}}}", "groups", "contact()")]
    [InlineData($"'model': 'sir', 'population': 5, 'groups': {{{Ages}}}", "population", "groups.population")]
    [InlineData($"'model': 'sir', 'groups': {{{Ages}, 'initial': {{'I': [1]}}}}", "groups.initial.I", "Give 3 values")]
    [InlineData(
        $"'model': 'sir', 'groups': {{{Ages}, 'parameters': {{'beta': [1, -1, 1]}}}}",
        "groups.parameters.beta[1]",
        "at least 0"
    )]
    [InlineData(
        "'model': 'sir', 'groups': {'names': ['a', 'a'], 'population': [1, 1], 'contacts': [[1, 1], [1, 1]]}",
        "groups.names[1]",
        "already named"
    )]
    [InlineData(
        "'model': 'sir', 'groups': {'names': ['a', 'b'], 'population': [1, 1], 'contacts': [[1, 1], [1]]}",
        "groups.contacts[1]",
        "Give 2 values"
    )]
    public Task A_fault_is_reported_at_its_field(string request, string field, string mention) =>
        Refuses("/simulate", $"{{{request}}}", field, mention);
}
