namespace SirService.Tests;

/// <summary>The real program, started with settings that it must refuse. A secret value is written "hidden".</summary>
public class WrongSettingTests
{
    // EX_CONFIG of sysexits.h.
    private const int WrongSettingsExitCode = 78;

    // It only ends a test that would otherwise hang.
    private static readonly TimeSpan ExitDeadline = TimeSpan.FromMinutes(2);

    // The program ends at once, so optimising its code would be wasted time.
    private static readonly (string Key, string Value) QuickStart = ("DOTNET_TC_QuickJit", "1");

    [Theory]
    [InlineData("Limits:Points=0", "above 0")]
    [InlineData("Limits:Points=", "Limits:Points must be a whole number")]
    [InlineData("Cache:Megabyte=1", "The nearest is 'Cache:Megabytes'")]
    [InlineData("Cache:Redis=127.0.0.1,pasword=hidden", "connection string")]
    [InlineData("Access:Keys=hidden", "Access:Keys:name")]
    [InlineData(
        "Access:Keys:panel=hidden Access:Audience=sir Access:RequestsPerMinute=0 Access:TrustedProxies:0=proxy",
        "at least 24.*both.*above 0.*IP address"
    )]
    [InlineData("Access:Keys:panel=", "at least 24")]
    [InlineData("Access:Keys=", "Access:Keys was given no value")]
    [InlineData("Acess:Keys:hidden=hidden", "'Acess:Keys' is no setting. Write Access:Keys")]
    [InlineData("Access_Keys_a=hidden", "Access__Keys in the environment")]
    [InlineData("Serilog:MinimumLevel:Default=hidden", "one of Verbose, Debug")]
    [InlineData("Serilog:MinimumLevel:Override:Hangfire=hidden", "one of Verbose, Debug")]
    [InlineData("Jobs:Role=hidden Queue:Length=-1", "cannot be negative.*one of both, api, worker")]
    [InlineData("Shutdown:DrainSeconds=0", "DrainSeconds from 1")]
    [InlineData("Jobs:Postgres=Pasword=hidden Jobs:KeepHours=0", "KeepHours.*connection string")]
    [InlineData("OTEL_EXPORTER_OTLP_ENDPOINT=hidden", "http or https")]
    public async Task A_wrong_setting_stops_the_start_with_plain_words_and_without_its_value(
        string assignments,
        string logPattern
    )
    {
        var keysAndValues = assignments.Split(' ').Select(assignment => assignment.Split('=', count: 2));
        var settings = keysAndValues.Select(parts => (Key: parts[0], Value: parts[1]));

        await AssertRefusesToStart([.. settings], logPattern);
    }

    [SkippableFact]
    public async Task A_folder_for_jobs_that_cannot_be_made_stops_the_start()
    {
        Installed.RequirePosix("It names a folder under /dev/null.");

        await AssertRefusesToStart([("Jobs:Folder", "/dev/null/jobs")], "may create and write in");
    }

    [Theory]
    [InlineData("{\n\"Access\": { \"Keys\": { \"a\": hidden } } }", "appsettings.*not valid JSON at line 2")]
    [InlineData("""{ "Cache": { "Redis": "hidden", "Redis": "hidden" } }""", "appsettings.*duplicate key")]
    public async Task A_broken_file_of_settings_stops_the_start(string content, string logPattern)
    {
        // No other process has this environment, so none reads its file.
        string environment = Guid.NewGuid().ToString("N");
        string file = Path.Combine(AppContext.BaseDirectory, $"appsettings.{environment}.json");
        await File.WriteAllTextAsync(file, content);
        try
        {
            await AssertRefusesToStart([("DOTNET_ENVIRONMENT", environment)], logPattern);
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static async Task AssertRefusesToStart((string Key, string Value)[] settings, string logPattern)
    {
        using var service = new ServiceProcess([QuickStart, .. settings]);
        await service.Process.WaitForExitAsync().WaitAsync(ExitDeadline);

        Assert.Equal(WrongSettingsExitCode, service.Process.ExitCode);
        Assert.Matches($"(?s){logPattern}", service.Log);
        Assert.DoesNotMatch("hidden|Exception", service.Log);
    }
}
