namespace SirService.Core.Tests;

public class EngineTests
{
    private static readonly Engine Engine = new();

    private static readonly SimulateRequest Sir = new()
    {
        Model = "sir",
        Parameters = new() { ["r0"] = 2, ["infectiousPeriod"] = 4 },
        Initial = new() { ["I"] = 10 },
        Population = 1000,
    };

    [Fact]
    public void A_trigger_over_two_alike_groups_stops_the_epidemic_at_its_level()
    {
        var request = Sir with
        {
            Initial = null,
            Population = null,
            Groups = new()
            {
                Names = ["north", "south"],
                Population = [500, 500],
                Contacts =
                [
                    [3, 1],
                    [1, 3],
                ],
                Initial = new() { ["I"] = [5, 5] },
            },
            Interventions =
            [
                new()
                {
                    Parameter = "transmissionRate",
                    Set = 0,
                    When = "I > 80",
                    Until = "t > 1000",
                },
            ],
        };

        var reply = Engine.Simulate(request);

        // From the trigger on, the 80 only recover.
        double start = Assert.Single(reply.Timeline).Start;
        Near.Equal(80, reply.Summary.Peaks["I"].Value);
        Near.Equal(40 * Math.Exp((start - 20) / 4), reply.Groups["north"].Series["I"][20], 1e-5);
    }

    [Fact]
    public void A_fit_finds_the_rate_of_an_exact_exponential()
    {
        double[] times = [1, 2, 3, 4, 5, 6];
        var decay = new ModelDefinition
        {
            Compartments = ["x"],
            Parameters = new() { ["k"] = 1 },
            Initial = new() { ["x"] = 100 },
            Equations = new() { ["x"] = "-k * x" },
        };
        double?[] values = [.. times.Select(time => 100 * Math.Exp(-0.3 * time))];
        var request = new FitRequest
        {
            Simulation = new() { Definition = decay },
            Observations =
            [
                new()
                {
                    Target = "x",
                    Measure = Measure.Level,
                    Times = times,
                    Values = values,
                },
            ],
            Estimate = [new() { Parameter = "k" }],
        };

        Near.Equal(0.3, Engine.Fit(request).Estimates["k"].Value, 1e-5);
    }

    [Fact]
    public void A_reply_outlasts_later_runs()
    {
        var first = Engine.Simulate(Sir);
        double[] before = first.Series["I"].ToArray();

        CompartmentalModel.BuiltIn("sir").Simulate(new() { Population = 5e6 });
        Engine.Simulate(Sir with { Population = 9e6 });

        Assert.Equal(before, first.Series["I"]);
        Assert.Throws<ArgumentOutOfRangeException>(() => first.Series["I"][before.Length]);
    }

    [Fact]
    public void All_faults_come_at_once_under_their_JSON_paths()
    {
        var request = Sir with
        {
            Parameters = new() { ["r00"] = 2 },
            Time = new() { Step = -1 },
            Solver = new() { Method = (SolverMethod)99 },
            Events = [null],
        };

        var refusal = Assert.Throws<InvalidRequestException>(() => Engine.Simulate(request));

        Assert.Equal(["events[0]", "parameters.r00", "solver.method", "time.step"], refusal.Errors.Keys.Order());
    }

    [Fact]
    public void A_number_that_is_not_finite_is_refused_at_its_field()
    {
        var request = Sir with { Interventions = [new() { Parameter = "r0", Multiply = double.NaN }], Population = -1 };

        var refusal = Assert.Throws<InvalidRequestException>(() => Engine.Simulate(request));

        Assert.Contains("must be finite", refusal.Errors["interventions[0].multiply"][0]);
        Assert.Contains("population", refusal.Errors.Keys);
    }

    [Fact]
    public void A_solution_that_blows_up_names_the_time()
    {
        var definition = new ModelDefinition
        {
            Compartments = ["x"],
            Initial = new() { ["x"] = 0.5 },
            Equations = new() { ["x"] = "x * x" },
        };

        var failure = Assert.Throws<NoResultException>(() => Engine.Simulate(new() { Definition = definition }));

        // The solution is 1 / (2 - t).
        Near.Equal(2, failure.Time.Value, 1e-4);
    }

    [Fact]
    public void A_cancelled_call_ends() =>
        Assert.Throws<OperationCanceledException>(() => Engine.Analyze(Sir, new CancellationToken(canceled: true)));

    // Otherwise a later release could not add a field to a reply without breaking a program that builds one.
    [Fact]
    public void Public_types_share_one_namespace_and_a_reply_cannot_be_constructed()
    {
        var types = typeof(Engine).Assembly.GetExportedTypes();
        var replies = Array.FindAll(types, type => type.Name.Contains("Reply"));

        Assert.All(types, type => Assert.Equal("SirService.Core", type.Namespace));
        Assert.Contains(typeof(FitReply), replies);
        Assert.Empty(replies.Where(type => type.GetConstructors().Length > 0).Select(type => type.Name));
    }
}
