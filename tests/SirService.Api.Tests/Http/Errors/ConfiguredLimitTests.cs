using Microsoft.AspNetCore.Mvc.Testing;

namespace SirService.Tests;

public class ConfiguredLimitTests(ConfiguredLimitTests.TightService service)
    : IClassFixture<ConfiguredLimitTests.TightService>
{
    private const string Sir = "{ 'model': 'sir' }";

    private readonly HttpClient client = service.CreateClient();

    [Fact]
    public async Task A_body_past_the_limit_is_a_413()
    {
        string padded = Sir + new string(' ', 200);

        var problem = await Post("/simulate", padded, status: 413, client);

        Assert.Contains("200 bytes", problem.Text("detail"));
    }

    [Fact]
    public async Task A_file_past_the_limit_is_a_413()
    {
        using var response = await client.PostAsync("/series" + SampleFile.OneTown, SampleFile.AsBody());

        var problem = await Read(response, status: 413);
        Assert.Contains("1000", problem.Text("detail"));
    }

    [Fact]
    public async Task A_reply_of_too_many_numbers_is_refused()
    {
        var problem = await Post("/simulate", Sir, status: 400, client);

        Assert.Contains("limit is 1000", problem.Text("detail"));
    }

    [Fact]
    public async Task A_run_that_outlasts_the_budget_is_stopped()
    {
        const string TinySteps = """
            { 'model': 'sir', 'time': { 'step': 100 }, 'solver': { 'method': 'rk4', 'step': 4e-6 } }
            """;

        var problem = await Post("/simulate", TinySteps, status: 422, client);

        Assert.Equal("budget-spent", problem.Text("cause"));
    }

    public sealed class TightService : IDisposable
    {
        private readonly WebApplicationFactory<Program> factory = Start(
            ("Limits:JsonBodyBytes", "200"),
            ("Limits:FileBytes", "1000"),
            ("Limits:NumbersInReply", "1000"),
            ("Limits:BudgetSeconds", "0.02")
        );

        public HttpClient CreateClient() => factory.CreateClient();

        public void Dispose() => factory.Dispose();
    }
}
