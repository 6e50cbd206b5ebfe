using Microsoft.Extensions.DependencyInjection;
using SirService.Jobs.Storage;
using SirService.Jobs.Work;
using static SirService.Tests.JobCalls;

namespace SirService.Tests;

/// <summary>The test plays the workers of a sweep in two parts, whose runs have an R0 of 1, 2, 3 and so on.</summary>
public sealed class EngineMarkTests : IDisposable
{
    private const int Runs = 201;
    private const int Merge = 2;

    private const string Sweep = """
        {
          'simulation': { 'model': 'sir', 'population': 200, 'solver': { 'method': 'gillespie' } },
          'axes': [{ 'parameter': 'r0', 'from': 1, 'to': 201, 'count': 201 }]
        }
        """;

    private static readonly Piece StrangeRow = Piece.Of(Piece.Row, number: 0, """{ "r0": 999 }"""u8);

    private readonly IdleJobs jobs = new();

    [Fact]
    public async Task A_part_of_another_engine_is_computed_again()
    {
        string job = await jobs.Client.Submit(OneRequest("/sweep", Sweep));
        StoreFirstPartWith(job, StrangeRow, Piece.Of(Piece.Mark, number: 0, "another build"u8));

        var sweep = await jobs.Instances.Client.Result(job);

        Assert.Equal(Enumerable.Range(1, Runs), sweep.NumberOfEach("runs", "r0").Select(r0 => (int)Math.Round(r0)));
    }

    [Fact]
    public async Task A_part_of_this_engine_is_kept()
    {
        string job = await jobs.Client.Submit(OneRequest("/sweep", Sweep));
        StoreFirstPartWith(job, StrangeRow);

        var sweep = await jobs.Instances.Client.Result(job);

        Assert.Equal(999, sweep.Number("runs/0/r0"));
    }

    [Fact]
    public async Task The_first_release_is_kept_from_marked_parts_and_can_read_their_result()
    {
        const string OfFirstFormat = "jobs WHERE format <= 1";
        string job = await jobs.Client.Submit(OneRequest("/sweep", Sweep));
        Assert.Equal(1, jobs.CountRows(OfFirstFormat));

        StoreFirstPartWith(job);
        Assert.Equal(0, jobs.CountRows(OfFirstFormat));

        await jobs.Instances.Client.Ended(job);
        Assert.Equal(1, jobs.CountRows(OfFirstFormat));
        Assert.Equal(0, jobs.CountRows("job_pieces WHERE kind NOT IN ('head', 'row')"));
    }

    [Fact]
    public async Task A_merge_that_lost_its_lease_replaces_no_part()
    {
        string job = await jobs.Client.Submit(OneRequest("/sweep", Sweep));
        Assert.True(jobs.Chunks.Save(jobs.Chunks.Claim(IdOf(job), number: 0), Progress.Done(StrangeRow)));
        Assert.True(jobs.Chunks.Save(jobs.Chunks.Claim(IdOf(job), number: 1), Progress.Done()));
        var stale = jobs.Chunks.Claim(IdOf(job), Merge);
        jobs.Chunks.Release(stale);

        Assert.False(jobs.Chunks.ReplacePart(stale, part: 0, Progress.Done()));
        Assert.Equal(1, jobs.CountRows("job_pieces WHERE kind = 'row'"));
    }

    public void Dispose() => jobs.Dispose();

    /// <summary>These pieces take the place of the part's own of their kind.</summary>
    private void StoreFirstPartWith(string job, params Piece[] swapped)
    {
        var work = jobs.Instances.Start(("Jobs:Role", "api")).Services.GetRequiredService<ChunkWork>();
        var lease = jobs.Chunks.Claim(IdOf(job), number: 0);
        var part = work.Compute(new Chunk(lease, jobs.Chunks, new JobSettings(), CancellationToken.None));

        var pieces = swapped.UnionBy(part.Pieces, piece => piece.Kind);
        Assert.True(jobs.Chunks.Save(lease, Progress.Done([.. pieces])));
    }
}
