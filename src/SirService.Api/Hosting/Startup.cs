using System.Net.Sockets;
using System.Text.Json;
using Microsoft.Extensions.Options;

namespace SirService.Api.Hosting;

/// <summary>
/// The program as a command: its help, and a plain line and an exit code for the usual reasons for not starting.
/// </summary>
internal static class Startup
{
    /// <summary>EX_CONFIG of sysexits.h, on which systemd is told not to restart.</summary>
    private const int WrongSettings = 78;

    public static string Version => typeof(Startup).Assembly.GetName().Version!.ToString(3);

    public static int Describe()
    {
        Console.WriteLine(
            $"""
            sir-service {Version}: simulates epidemics over HTTP, with an explorer at / and Swagger UI at /swagger.

              --urls http://localhost:5000   where to listen
              --Section:Name value           a setting of docs/operations.md, such as --Jobs:Folder ./jobs
              --health-check URL             exits with 0 if the service there is ready
            """
        );
        return 0;
    }

    public static async Task<int> RunAsync(Func<WebApplication> build)
    {
        try
        {
            await build().RunAsync();
            return 0;
        }
        catch (Exception wrong) when (IsAboutSettings(wrong))
        {
            foreach (string fault in Faults(wrong))
                await Console.Error.WriteLineAsync(fault);
            return WrongSettings;
        }
        catch (InvalidDataException unreadable) when (unreadable.InnerException is FormatException fault)
        {
            // The parser's own message quotes the file, which may hold keys.
            string why = fault.InnerException is JsonException { LineNumber: { } line }
                ? $"It is not valid JSON at line {line + 1}."
                : fault.Message;
            await Console.Error.WriteLineAsync($"{unreadable.Message} {why}");
            return WrongSettings;
        }
        catch (Exception failure) when (IsAboutAddress(failure))
        {
            await Console.Error.WriteLineAsync(
                $"{failure.Message.TrimEnd('.')}. "
                    + "Choose where to listen with --urls, as in --urls http://localhost:5001."
            );
            return 1;
        }
    }

    private static bool IsAboutSettings(Exception failure) =>
        failure is OptionsValidationException or AggregateException { InnerException: OptionsValidationException };

    // The address is taken, is not this machine's, or is no address at all.
    private static bool IsAboutAddress(Exception failure) =>
        failure is IOException { InnerException: not null } or SocketException or FormatException;

    private static IEnumerable<string> Faults(Exception wrong) =>
        wrong switch
        {
            AggregateException several => several.InnerExceptions.SelectMany(Faults),
            OptionsValidationException invalid => invalid.Failures,
            _ => [wrong.Message],
        };
}
