using SirService.Api.Http.Formats;
using SirService.Api.OpenApi;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Core.Requests.Series;
using SirService.Core.Requests.Shared;
using SirService.Tables.Writing;

namespace SirService.Tests;

/// <summary>All that a new operation takes: this one adds up a series.</summary>
internal static class TotalFeature
{
    public static Operation Operation { get; } =
        new Operation<TotalRequest, TotalCalculation, TotalReply>(TotalCalculation.Resolve)
        {
            Route = "/total",
            Section = Sections.Data,
            Summary = "Add up a series",
            Description = "Missing values are left out.",
            Report = (_, reply) => new TotalReport(reply),
            RunsForEachPlace = true,
        };
}

internal sealed record TotalRequest : ITakesFile
{
    public SeriesRequest? Series { get; init; }
}

internal sealed record TotalReply(IReadOnlyList<Warning> Warnings, double Total);

internal sealed record TotalCalculation(GivenSeries Given) : ICalculation<TotalReply>
{
    public static TotalCalculation Resolve(TotalRequest request, RequestContext context) =>
        new(SeriesInput.One(request.Series, context));

    public void AddTo(FingerprintBuilder key) => Given.AddTo(key);

    public TotalReply Compute(Workspace workspace) => new(Given.Warnings, Given.Series.Values.Sum() ?? 0);
}

internal sealed class TotalReport(TotalReply reply) : Report
{
    public override IReadOnlyList<Warning> Warnings => reply.Warnings;

    public override Table Main() =>
        new(
            "Total",
            ["total"],
            [
                [reply.Total],
            ]
        );

    public override IEnumerable<Table> Sheets(Budget budget) => [Main()];

    public override Chart Chart(FormatOptions options, Labels labels) =>
        new("Total", "x", "y", [new Curve("total", [0], [reply.Total])]);
}
