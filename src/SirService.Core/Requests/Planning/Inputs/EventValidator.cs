using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Planning.Inputs;

internal sealed class EventValidator : RequestValidator<EventRequest>
{
    public EventValidator()
    {
        static bool RepeatsWithoutInterval(EventRequest each) => each is { Every: null, Count: > 1 };

        OneOf(each => each.Time, each => each.Date);
        OneOf(each => each.Amount, each => each.Fraction);
        NotNegative(each => each.Amount);
        Between(each => each.Fraction, 0.0, 1.0);
        Positive(each => each.Every);
        Between(each => each.Count, 1, int.MaxValue);
        Require(each => each.To, $"Give from, to, or both.", unless: each => each.From is not null);
        Refuse(
            each => each.Fraction,
            each => each.From is null,
            $"A fraction is a share of from. Give from, or an amount of people who arrive."
        );
        Refuse(each => each.Count, RepeatsWithoutInterval, $"Give every, the time between firings.");
    }
}
