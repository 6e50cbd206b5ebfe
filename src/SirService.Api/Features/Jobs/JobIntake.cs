using SirService.Api.Http.Binding;
using SirService.Api.Http.Load;
using SirService.Core;
using SirService.Core.Requests.Shared;
using SirService.Jobs.Storage;

namespace SirService.Api.Features.Jobs;

/// <summary>Checks and plans a posted job under the same limits on load as any other request.</summary>
internal sealed class JobIntake(
    JobPlanner planner,
    RequestRules rules,
    Lines lines,
    WorkQueue queue,
    JobSettings settings
)
{
    public ValueTask<PlannedJob> PlanAsync(PostedBody posted) =>
        lines.Last.Turnstile.PassAsync(() => PlanInTurnAsync(posted), posted.Context.RequestAborted);

    private ValueTask<PlannedJob> PlanInTurnAsync(PostedBody posted)
    {
        var context = new RequestContext(rules);
        var job = posted.Json.Bind<JobRequest>(context.Faults);
        context.Validate(job, static limits => new JobValidator(limits));

        var aborted = posted.Context.RequestAborted;
        PlannedJob Plan(Budget budget) => planner.Plan(job, posted.Upload, context.Faults, budget);
        if (posted.Upload is null)
            return new(Plan(new Budget(allowed: null, aborted)));

        // Reading a job's file is part of the job, so it has as long as any other step.
        return Upload.WithAdviceOnFiles(() => queue.RunHeavyAsync(_ => Plan(settings.NewBudget(aborted)), aborted));
    }
}
