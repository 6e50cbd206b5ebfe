using Microsoft.AspNetCore.Http.HttpResults;
using SirService.Api.Http.Access;
using SirService.Api.Http.Binding;
using SirService.Api.Http.Errors;
using SirService.Api.Http.Formats;
using SirService.Api.OpenApi;
using SirService.Api.Operations;
using SirService.Core;
using SirService.Jobs.Running;
using SirService.Jobs.Storage;

namespace SirService.Api.Features.Jobs;

internal sealed class JobsFeature : IFeature
{
    private static readonly PathParameterMetadata Id = new("The id that POST /jobs gave.");

    public void Map(IEndpointRouteBuilder routes)
    {
        var jobs = routes.MapGroup("").WithTags(Sections.Jobs);
        jobs.MapPost("/jobs", Submit)
            .WithName("submitJob")
            .WithSummary("Run a batch or a large request in the background")
            .WithDescription(
                "Answers once the job is stored. With an uploaded file, the part `request` holds this same JSON."
            )
            .Takes<JobRequest>()
            .ProducesProblems(429);
        jobs.MapGet("/jobs", JobList.Answer)
            .WithName("listJobs")
            .WithSummary("The caller's jobs, the newest first")
            .WithMetadata(new QueryMetadata(DocumentParts.QueryParameters<JobPage>))
            .ProducesProblems(400, 403, 503);
        jobs.MapGet("/jobs/{id}", Show)
            .WithName("getJob")
            .WithMetadata(Id)
            .WithSummary("A job's state and progress")
            .ProducesProblems(404, 503);
        jobs.MapGet("/jobs/{id}/result", Result)
            .WithName("getJobResult")
            .WithMetadata(Id)
            .WithSummary("A job's result, once it has ended")
            .WithDescription("For one request, its route's own reply or error. For a batch, the items shown here.")
            .WithMetadata(
                new QueryMetadata(DocumentParts.QueryParameters<ResultOptions>) { Formats = [Format.Csv, Format.Xlsx] }
            )
            .Produces<BatchReply>()
            .ProducesProblems(400, 404, 409, 422, 503);
        jobs.MapDelete("/jobs/{id}", Delete)
            .WithName("deleteJob")
            .WithMetadata(Id)
            .WithSummary("Cancel a job, or remove one that has ended")
            .WithDescription("A cancelled batch keeps the items that were finished.")
            .ProducesProblems(404, 503);
    }

    private static async Task<Accepted<JobReply>> Submit(
        PostedBody posted,
        JobIntake intake,
        JobStore store,
        JobWorker worker
    )
    {
        var context = posted.Context;
        var planned = await intake.PlanAsync(posted);
        string owner = AccessGuard.OwnerOf(context);

        // In an open service all jobs have one owner, so their addresses take turns instead.
        string? sender = owner.Length == 0 ? $"address {context.Connection.RemoteIpAddress}" : null;
        var job = await store.AddAsync(owner, sender, planned);
        worker.Wake();
        return TypedResults.Accepted($"{context.Request.PathBase}/jobs/{job.Id}", JobReply.From(job));
    }

    private static async Task<Ok<JobReply>> Show(string id, HttpContext context, JobStore store) =>
        TypedResults.Ok(JobReply.From(await FindAsync(id, context, store)));

    private static async Task<IResult> Result(string id, HttpContext context, JobStore store, ResultFile file)
    {
        var asFile = ResultOptions.OfFile(context.Request);
        var job = await FindAsync(id, context, store);
        if (job.Ended is null)
        {
            context.Response.Headers.RetryAfter = "1";
            var state = job.State == "queued" ? (Phrase)$"queued" : (Phrase)$"running";
            throw NoResult(
                $"The job is {state}, with {job.Completed + job.Failed} of {job.Total} steps done. "
                    + $"Ask again once it has ended."
            );
        }

        // A batch that failed or was cancelled still has the items that were finished.
        var reply = JobReply.From(job);
        if (job.Kind == JobKind.Batch || reply.State == JobState.Succeeded)
            return asFile is null
                ? new ResultStream(job, store)
                : await file.WriteAsync(job, asFile, context.RequestAborted);

        return reply.Error ?? throw NoResult($"The job was cancelled, so it has no result.");
    }

    private static RefusedException NoResult(Phrase why) => new(StatusCodes.Status409Conflict, why);

    private static async Task<Results<Ok<JobReply>, NoContent>> Delete(string id, HttpContext context, JobStore store)
    {
        var job = await FindAsync(id, context, store);
        if (job.Ended is not null)
        {
            await store.RemoveAsync(job.Id);
            return TypedResults.NoContent();
        }

        await store.CancelAsync(job.Id);
        return await Show(id, context, store);
    }

    private static async Task<StoredJob> FindAsync(string id, HttpContext context, JobStore store)
    {
        // During a rolling upgrade, the caller will soon reach a replica that can read it.
        const int SecondsUntilUpgraded = 60;

        var job = await store.FindAsync(id, AccessGuard.OwnerOf(context));
        if (job is null)
        {
            throw new RefusedException(
                StatusCodes.Status404NotFound,
                $"You have no job by that id. It may have expired, or been sent with another key."
            );
        }

        if (job.Format > Records.LatestFormat)
            throw new BusyException(
                SecondsUntilUpgraded,
                $"A later release stored this job, and this one cannot read it."
            );

        return job;
    }
}
