namespace SirService.Api.Http.Formats;

/// <summary>What to draw, with no notion of how.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, IEnumerable<Curve> Curves)
{
    /// <summary>Whether x is a day number.</summary>
    public bool IsDated { get; init; }

    public string? Subtitle { get; init; }

    public IEnumerable<ShadedPeriod> Periods { get; init; } = [];

    /// <summary>A level to mark across the chart.</summary>
    public double? Rule { get; init; }
}

/// <summary>A named stretch of the x axis.</summary>
internal sealed record ShadedPeriod(string Name, double From, double To);
