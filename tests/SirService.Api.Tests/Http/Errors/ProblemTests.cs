namespace SirService.Tests;

public class ProblemTests
{
    [Fact]
    public async Task Faults_of_shape_range_and_model_come_in_one_reply()
    {
        const string Request = """
            {
              'model': 'sir',
              'colour': 1,
              'population': 'many',
              'time': { 'step': 0 },
              'parameters': { 'gamma': -1 },
              'events': [{ 'time': 1, 'to': 'X', 'amount': 1 }]
            }
            """;

        var problem = await Post("/simulate", Request, status: 400);

        var fields = problem.Keys("errors").Order();
        Assert.Equal(["colour", "events[0].to", "parameters.gamma", "population", "time.step"], fields);
    }

    [Theory]
    [InlineData("/nowhere", 404, "/swagger")]
    [InlineData("/simulate", 405, "POST")]
    [InlineData("/models/sier", 404, "seir")]
    public async Task A_wrong_route_is_a_problem_too(string route, int status, string mention)
    {
        var problem = await Get(route, status);

        Assert.Contains(mention, problem.Text("detail"));
    }
}
