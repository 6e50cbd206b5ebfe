namespace SirService.Api.Http.Load;

internal sealed class QueueSettings
{
    /// <summary>How many heavy requests run at once.</summary>
    public int Concurrency { get; set; } = 1;

    /// <summary>How many more may wait.</summary>
    public int Length { get; set; } = 16;

    /// <summary>The threads that each may use. Default: one for each core.</summary>
    public int? Threads { get; set; }

    /// <summary>How long any other request may wait for a core.</summary>
    public double WaitSeconds { get; set; } = 2;
}
