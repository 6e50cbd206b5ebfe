using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Planning;

internal sealed class SimulateValidator : RequestValidator<SimulateRequest>
{
    public SimulateValidator(Limits limits)
    {
        Refuse(
            request => request.Definition,
            request => request.Model is not null,
            "Give model or definition, not both."
        );
        NotNegative(request => request.Population);
        Refuse(
            request => request.Population,
            request => request.Groups is not null,
            "With groups, give groups.population instead."
        );
        Refuse(
            request => request.Initial,
            request => request.Groups is not null,
            "With groups, give groups.initial instead."
        );
        Nested(request => request.Time, new TimeValidator());
        Nested(request => request.Solver, new SolverValidator());
        Nested(request => request.Output, new OutputValidator());
        Nested(request => request.Groups, new GroupsValidator(limits));
        Each(request => request.Interventions, new InterventionValidator(), limits.Interventions);
        Each(request => request.Events, new EventValidator(), limits.EventFirings);
    }
}

internal sealed class TimeValidator : RequestValidator<TimeRequest>
{
    public TimeValidator()
    {
        Positive(time => time.Step);
        Refuse(time => time.EndDate, time => time.End is not null, "Give end or endDate, not both.");
    }
}

internal sealed class SolverValidator : RequestValidator<SolverRequest>
{
    public SolverValidator()
    {
        Positive(solver => solver.Step);
        Positive(solver => solver.AbsoluteTolerance);
        Between(solver => solver.RelativeTolerance, 1e-14, 0.1);
    }
}

internal sealed class OutputValidator : RequestValidator<OutputRequest>
{
    public OutputValidator() => Between(output => output.Precision, 1, Digits.Full);
}

internal sealed class InterventionValidator : RequestValidator<InterventionRequest>
{
    public InterventionValidator()
    {
        Require(each => each.Parameter, "Name the parameter to change, such as transmissionRate.");
        OneOf(each => each.Set, each => each.Multiply);
        Refuse(each => each.StartDate, each => each.Start is not null, "Give start or startDate, not both.");
        Refuse(each => each.EndDate, each => each.End is not null, "Give end or endDate, not both.");
    }
}

internal sealed class EventValidator : RequestValidator<EventRequest>
{
    public EventValidator()
    {
        OneOf(each => each.Time, each => each.Date);
        OneOf(each => each.Amount, each => each.Fraction);
        NotNegative(each => each.Amount);
        Between(each => each.Fraction, 0.0, 1.0);
        Positive(each => each.Every);
        Between(each => each.Count, 1, int.MaxValue);
        Require(each => each.To, "Give from, to, or both.", unless: each => each.From is not null);
        Refuse(
            each => each.Fraction,
            each => each.From is null,
            "A fraction is a share of from. Give from, or an amount of people who arrive."
        );
        Refuse(
            each => each.Count,
            each => each is { Every: null, Count: > 1 },
            "Give every, the time between firings."
        );
    }
}

internal sealed class GroupsValidator : RequestValidator<GroupsRequest>
{
    public GroupsValidator(Limits limits)
    {
        Require(groups => groups.Names, "Name the groups, as in [\"0-19\", \"20-64\", \"65+\"].");
        Require(
            groups => groups.Contacts,
            "Give the contact matrix: a row for each group, with the people of each group that one of its members meets."
        );
        Phrase? WrongCount(GroupsRequest groups)
        {
            int count = groups.Names!.Length;
            if (count > 0 && count <= limits.Groups)
                return null;
            return $"There are {count} groups; give from 1 to the limit of {limits.Groups}.";
        }

        Check(groups => groups.Names, WrongCount);
    }
}
