using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using SirService.Api.Hosting;

namespace SirService.Tests;

public class NearMissTests
{
    [Theory]
    [InlineData("--Acess:Keys:a hidden", "'Acess:Keys' is no setting")]
    [InlineData("--access-keys-a=hidden", "'access-keys' is no setting")]
    [InlineData("--Acces:Authority hidden", "Write Access:Authority")]
    [InlineData("--SIR_Access:Keys:a hidden", "takes no prefix, and is here after 'SIR_'")]
    [InlineData("--Serilog:Access:Authority hidden", "after 'Serilog:'")]
    [InlineData("--Access:Keys:hidden", "no value")]
    [InlineData("--Access:Authority", "no value")]
    [InlineData("--Access:Keys:a --Jobs:Folder=hidden", "no value")]
    [InlineData("Access:Keys:a hidden", "no value")]
    [InlineData("--verbose --Access:Keys:a hidden", "no value")]
    public void An_argument_that_misses_an_access_setting_stops_the_start(string commandLine, string mention)
    {
        string[] args = commandLine.Split(' ');
        var builder = WebApplication.CreateBuilder(args).AddAccess();
        builder.Services.AddSingleton(Serilog.Core.Logger.None);
        using var app = builder.Build();

        var refusal = Assert.Throws<OptionsValidationException>(() => NearMisses.Check(app, args));

        Assert.Contains(mention, refusal.Message);
        Assert.DoesNotContain("hidden", refusal.Message);
    }

    [Fact]
    public async Task A_prefixed_key_beside_a_working_one_passes_and_the_frameworks_log_level_warns()
    {
        string key = new('k', 24);

        using var service = await ServiceProcess.StartAsync(
            ("Access:Keys:a", key),
            ("STAGING_Access:Keys:a", key),
            ("Logging:LogLevel:Default", "Debug")
        );

        await Eventually(() => service.Log.Contains("Write Serilog:MinimumLevel", StringComparison.Ordinal));
        Assert.DoesNotContain("STAGING", service.Log);
    }

    [Fact]
    public async Task Another_near_miss_only_warns_and_ordinary_variables_pass()
    {
        string[] ordinary = ["AWS_ACCESS_KEY_ID", "ACCESS_TOKEN", "ACCESS_KEY", "ACCESS_KEY_ID", "SUCCESS_KEYS"];
        var variables = ordinary.Append("Cahce:Megabytes").Select(name => (name, "hidden"));

        using var service = await ServiceProcess.StartAsync([.. variables]);

        await Eventually(() => service.Log.Contains("Write Cache:Megabytes", StringComparison.Ordinal));
        Assert.DoesNotMatch("hidden|CCESS", service.Log);
    }
}
