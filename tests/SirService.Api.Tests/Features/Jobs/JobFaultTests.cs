using static SirService.Tests.JobCalls;

namespace SirService.Tests;

public class JobFaultTests(JobService service) : IClassFixture<JobService>
{
    private const string UnknownCompartment = """
        { 'route': '/simulate', 'request': { 'model': 'sir', 'initial': { 'X': 1 } } }
        """;

    private const string TooManyMembers = """
        {
          'route': '/ensemble',
          'request': { 'simulation': { 'model': 'sir', 'solver': { 'method': 'tau-leap' } }, 'members': 10000001 }
        }
        """;

    private const string TooLongSeries = """
        {
          'route': '/ensemble',
          'request': {
            'simulation': { 'model': 'sir', 'solver': { 'method': 'tau-leap' }, 'time': { 'step': 0.01 } },
            'members': 1e6
          }
        }
        """;

    private const string TooManyRuns = """
        {
          'route': '/sweep',
          'request': {
            'simulation': { 'model': 'sir' },
            'axes': [{ 'parameter': 'r0', 'from': 1, 'to': 2, 'count': 10000001 }]
          }
        }
        """;

    [Theory]
    [InlineData("{ 'request': {} }", "route", "Name the route")]
    [InlineData("{ 'route': '/simulat', 'request': {} }", "route", "'/simulate'")]
    [InlineData("{ 'route': '/simulate' }", "request", "or a batch")]
    [InlineData("{ 'route': '/simulate', 'request': [{}] }", "request", "under requests")]
    [InlineData("{ 'route': '/simulate', 'requests': [] }", "requests", "at least one")]
    [InlineData("{ 'route': '/simulate', 'request': {}, 'requests': [{}] }", "requests", "not both")]
    [InlineData(UnknownCompartment, "request.initial.X", "no compartment")]
    [InlineData("{ 'route': '/forecast', 'each': { 'column': 'a' } }", "each", "needs a file")]
    [InlineData(TooManyMembers, "request.members", "10000000")]
    [InlineData(TooLongSeries, "request.simulation.output.series", "too long")]
    [InlineData(TooManyRuns, "request.axes", "10000000")]
    public async Task What_is_wrong_with_the_whole_is_refused_at_once(string job, string field, string mention)
    {
        var problem = await Post("/jobs", job, status: 400, service.Client);

        Assert.Contains(mention, problem.Text($"errors/{field}/0"));
    }

    [Fact]
    public async Task The_members_of_a_batch_count_together()
    {
        string job = Batch("/ensemble", Enumerable.Repeat("{ 'members': 100000 }", 101));

        var problem = await Post("/jobs", job, status: 400, service.Client);

        Assert.Contains("10100000", problem.Text("detail"));
    }
}
