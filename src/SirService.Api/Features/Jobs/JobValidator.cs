using SirService.Core;
using SirService.Core.Requests.Shared;

namespace SirService.Api.Features.Jobs;

internal sealed class JobValidator : RequestValidator<JobRequest>
{
    public JobValidator(Limits limits)
    {
        Require(job => job.Route, $"Name the route that computes it, such as /ensemble.");
        Require(
            job => job.Request,
            $"Give request, or a batch under requests.",
            unless: job => job.Requests is not null || job.Each is not null
        );
        Refuse(job => job.Requests, job => job.Request is not null, $"Give request or requests, not both.");
        Refuse(
            job => job.Requests,
            job => job.Each is not null,
            $"With each, give one request, which is run for every place."
        );
        Refuse(job => job.Requests, job => job.Requests!.Length == 0, $"Give at least one request.");
        Refuse(
            job => job.Requests,
            job => job.Requests!.Length > limits.JobItems,
            $"There are more requests than the limit of {limits.JobItems}."
        );
        Nested(job => job.Each, new EachValidator());
    }
}

internal sealed class EachValidator : RequestValidator<EachRequest>
{
    public EachValidator() =>
        Require(each => each.Column, $"Name the column whose values are the places, such as municipio.");
}
