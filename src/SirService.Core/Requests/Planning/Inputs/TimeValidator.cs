using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Planning.Inputs;

internal sealed class TimeValidator : RequestValidator<TimeRequest>
{
    public TimeValidator()
    {
        Positive(time => time.Step);
        Refuse(time => time.EndDate, time => time.End is not null, $"Give end or endDate, not both.");
    }
}
