using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Planning.Inputs;

internal sealed class InterventionValidator : RequestValidator<InterventionRequest>
{
    public InterventionValidator()
    {
        Require(each => each.Parameter, $"Name the parameter to change, such as transmissionRate.");
        OneOf(each => each.Set, each => each.Multiply);
        Refuse(each => each.StartDate, each => each.Start is not null, $"Give start or startDate, not both.");
        Refuse(each => each.EndDate, each => each.End is not null, $"Give end or endDate, not both.");
    }
}
