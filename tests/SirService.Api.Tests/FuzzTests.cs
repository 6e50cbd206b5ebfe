using System.Text;

namespace SirService.Tests;

/// <summary>The first cases of those that the proof runs.</summary>
public class FuzzTests
{
    [Fact]
    public async Task Generated_and_mutated_input_gets_a_sound_reply_on_every_route()
    {
        using var service = new JobService();
        var client = service.Start(("Limits:BudgetSeconds", "0.25")).CreateClient();
        var outcomes = await new Fuzzer(client, await Inputs.FromAsync(Client), TimeSpan.FromMinutes(2)).RunAsync(1500);
        Assert.Empty(outcomes.Select(outcome => outcome.Fault).OfType<string>());

        // Some input of every kind gets past the checks.
        string[] routes =
        [
            .. (await Get("/swagger/v1/swagger.json"))["paths"]
                .AsObject()
                .Where(path => path.Value["post"] is not null)
                .Select(path => path.Key),
        ];
        Assert.Equal(
            routes.Except(["/series"]).Concat(["expressions", "text files", "workbooks"]).Order(),
            outcomes
                .Where(outcome => outcome.Status is 200 or 202 or 422)
                .Select(outcome => outcome.Kind)
                .Distinct()
                .Order()
        );
    }

    [Theory]
    [InlineData(500, "application/problem+json", "{}")]
    [InlineData(200, "application/json", "[NaN]")]
    [InlineData(200, "application/json", "{\"warnings\":[{\"message\":\"It is Infinity.\"}]}")]
    [InlineData(200, "application/json", "{\"items\":[{\"error\":{\"status\":500},\"result\":null}]}")]
    [InlineData(200, "text/csv", "time,I\n0,NaN")]
    public void An_unsound_reply_is_noticed(int status, string type, string body) =>
        Assert.NotNull(Fuzzer.Objection(status, type, Encoding.UTF8.GetBytes(body), "{}"));
}
