using SirService.Api.Http.Binding;
using SirService.Api.Http.Load;
using SirService.Core;
using SirService.Core.Requests.Shared;
using SirService.Jobs.Storage;

namespace SirService.Api.Features.Jobs;

/// <summary>Checks and plans a posted job under the same limits on load as any other request.</summary>
internal sealed class JobIntake(JobPlanner planner, RequestRules rules, Lines lines, WorkQueue queue)
{
    public ValueTask<PlannedJob> PlanAsync(PostedBody posted) =>
        lines.Last.Turnstile.PassAsync(() => PlanInTurnAsync(posted), posted.Context.RequestAborted);

    private ValueTask<PlannedJob> PlanInTurnAsync(PostedBody posted)
    {
        var context = new RequestContext(rules);
        var job = posted.Json.Bind<JobRequest>(context.Faults);
        context.Validate(job, static limits => new JobValidator(limits));

        // Reading a job's file is part of the job, so it has no time budget either.
        var aborted = posted.Context.RequestAborted;
        PlannedJob Plan() => planner.Plan(job, posted.Upload, context.Faults, new Budget(null, aborted));
        return posted.Upload is null ? new(Plan()) : queue.RunHeavyAsync(_ => Plan(), aborted);
    }
}
