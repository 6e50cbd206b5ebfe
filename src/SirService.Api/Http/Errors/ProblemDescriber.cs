using SirService.Api.Http.Telemetry;
using SirService.Core;

namespace SirService.Api.Http.Errors;

/// <summary>
/// Turns each kind of failure into its problem document, and counts or logs those that an operator should see.
/// </summary>
internal sealed class ProblemDescriber(Signals signals, Serilog.ILogger logger)
{
    public ProblemReply Describe(Exception failure)
    {
        switch (failure)
        {
            case InvalidInputException invalid:
                return ProblemReply.Of(invalid);
            case NotComputableException failed:
                signals.CountFailure(failed.Failure);
                return ProblemReply.Of(failed);
            case BusyException { Shortage: Shortage.OfCallersQuota } busy:
                return ProblemReply.Of(StatusCodes.Status429TooManyRequests, busy.Phrase);
            case BusyException busy:
                return ProblemReply.Of(StatusCodes.Status503ServiceUnavailable, busy.Phrase);
            case RefusedException refused:
                return ProblemReply.Of(refused.Status, refused.Phrase);
            case BadHttpRequestException byServer:
                return ProblemReply.Of(byServer.StatusCode, Phrase.Verbatim(byServer.Message));
            default:
                logger.Error(failure, "A request failed unexpectedly");
                return ProblemReply.Of(
                    StatusCodes.Status500InternalServerError,
                    $"The service has a fault of its own. Please report the request that caused it."
                );
        }
    }
}
