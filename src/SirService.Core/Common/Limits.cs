namespace SirService.Core;

/// <summary>The largest problem that is taken on.</summary>
internal sealed record Limits
{
    public int JsonBodyBytes { get; set; } = 4 * 1024 * 1024;

    public long FileBytes { get; set; } = 200 * 1024 * 1024;

    public long UnpackedWorkbookBytes { get; set; } = 500 * 1024 * 1024;

    public int Points { get; set; } = 200_000;

    public int NumbersInReply { get; set; } = 5_000_000;

    public long FixedSteps { get; set; } = 100_000_000;

    public int CompartmentsTimesGroups { get; set; } = 2_000;

    public int Groups { get; set; } = 200;

    public int ExpressionLength { get; set; } = 4_000;

    public int ExpressionDepth { get; set; } = 64;

    public int Interventions { get; set; } = 2_000;

    public int EventFirings { get; set; } = 100_000;

    public int Scenarios { get; set; } = 1_000;

    public int Members { get; set; } = 100_000;

    public long EnsembleBytes { get; set; } = 600_000_000;

    public int JobMembers { get; set; } = 10_000_000;

    public int JobItems { get; set; } = 100_000;

    public long JobBytes { get; set; } = 4L << 30;

    public double BudgetSeconds { get; set; } = 10;
}
