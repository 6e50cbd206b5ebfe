using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace SirService.Api.Http.Telemetry;

/// <summary>
/// JSON lines on standard output, many to a write. A write for each line costs a third of a cached request.
/// </summary>
internal sealed class BatchedConsole : IBatchedLogEventSink
{
    private readonly CompactJsonFormatter formatter = new();

    public async Task EmitBatchAsync(IReadOnlyCollection<LogEvent> batch)
    {
        await using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 16 * 1024);
        foreach (var line in batch)
            formatter.Format(line, output);
    }
}
