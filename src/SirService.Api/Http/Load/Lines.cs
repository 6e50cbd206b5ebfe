namespace SirService.Api.Http.Load;

/// <summary>The line for work that is expected to take at most so long.</summary>
/// <param name="MostMilliseconds">By its estimate.</param>
/// <param name="Turn">How long it may really hold a core, before it starts over in the next line.</param>
/// <param name="Turnstile">Where it waits.</param>
internal sealed record Line(double MostMilliseconds, TimeSpan Turn, Turnstile Turnstile);

/// <summary>
/// Short work waits in one of three lines, by its size. Each has a thread for every core, and the system shares the
/// cores among those that are busy, so a flood in one line neither blocks nor starves another.
/// </summary>
internal sealed class Lines : IDisposable
{
    // One for health checks and cached replies, and one to turn callers away.
    private const int SpareThreads = 2;

    // To read and check JSON. Long series take half of this.
    private const double MillisecondsPerByte = 50e-6;

    private readonly Line[] lines;

    public Lines(QueueSettings settings)
    {
        // Nearly all work needs far less than its turn, and little is lost where it starts over.
        lines =
        [
            new(MostMilliseconds: 1, TimeSpan.FromMilliseconds(50), new(settings)),
            new(MostMilliseconds: 10, TimeSpan.FromMilliseconds(100), new(settings)),
            new(double.PositiveInfinity, TimeSpan.FromMilliseconds(250), new(settings)),
        ];

        int threads = (lines.Length * Environment.ProcessorCount) + SpareThreads;
        ThreadPool.GetMinThreads(out int workers, out int completions);
        ThreadPool.SetMinThreads(Math.Max(workers, threads), completions);
    }

    /// <summary>Also for work of unknown size.</summary>
    public Line Last => lines[^1];

    public int Waiting => lines.Sum(line => line.Turnstile.Waiting);

    public Line For(double milliseconds)
    {
        foreach (var line in lines)
        {
            if (milliseconds <= line.MostMilliseconds)
                return line;
        }

        return Last;
    }

    /// <summary>Where a request waits to be read and checked.</summary>
    public Line ForReading(long bytes) => For(bytes * MillisecondsPerByte);

    /// <summary>Null after the last.</summary>
    public Line? After(Line line) => lines.ElementAtOrDefault(Array.IndexOf(lines, line) + 1);

    public void Dispose()
    {
        foreach (var line in lines)
            line.Turnstile.Dispose();
    }
}
