using System.Text.Json;
using SirService.Api.Http.Errors;
using SirService.Core;
using SirService.Jobs.Storage;

namespace SirService.Api.Features.Jobs;

/// <summary>A job's failure is stored as the problem document that its route would have answered.</summary>
internal sealed class JobErrors(ProblemDescriber problems) : IJobErrors
{
    public JsonElement Describe(Exception failure)
    {
        // A waiting caller is told to try again. A job has nobody waiting, and would only fail again.
        if (failure is OutOfMemoryException)
            failure = new NotComputableException(
                Failure.TooLarge,
                null,
                $"The worker ran out of memory while computing this."
            );

        return Records.ToElement(problems.Describe(failure));
    }
}
