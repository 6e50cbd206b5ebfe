using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Requests.Planning;

/// <summary>Resolves interventions and events against a model and a run. Without a grid, which was refused, it only looks for faults.</summary>
internal sealed class PolicyResolver(
    Model model,
    string[]? groupNames,
    TimeGrid? grid,
    Calendar? calendar,
    Limits limits,
    List<Warning> warnings
)
{
    /// <param name="requests">The list as given.</param>
    /// <param name="values">The parameters that factors apply to, where they are known.</param>
    /// <param name="faults">At the object that holds the list.</param>
    /// <param name="earlier">How many interventions these are appended to.</param>
    public Intervention[] Interventions(InterventionRequest[]? requests, Member? values, Faults faults, int earlier = 0)
    {
        if (requests is null)
            return [];
        if (earlier + requests.Length > limits.Interventions)
        {
            faults.Missing(
                "interventions",
                $"There are {earlier + requests.Length} interventions in all and the limit is {limits.Interventions}."
            );
            return [];
        }

        var builder = new ExprBuilder();
        return
        [
            .. requests
                .Select(
                    (request, i) =>
                        Resolve(
                            request,
                            request.Name ?? $"intervention {earlier + i + 1}",
                            values,
                            builder,
                            faults.At($"interventions[{i}]")
                        )
                )
                .OfType<Intervention>(),
        ];
    }

    public Transfer[] Events(EventRequest[]? requests, Faults faults, long earlierFirings = 0)
    {
        if (requests is null || requests.Length > limits.EventFirings)
            return [];
        Transfer[] events =
        [
            .. requests
                .Select((request, i) => Resolve(request, request.Name ?? $"event {i + 1}", faults.At($"events[{i}]")))
                .OfType<Transfer>(),
        ];
        if (earlierFirings + events.Sum(each => (long)each.Count) > limits.EventFirings)
            faults.Add(
                "events",
                $"The events fire more often than the limit of {limits.EventFirings} times in all. Use a longer every, or a flow for what is continuous."
            );
        return events;
    }

    private Intervention? Resolve(
        InterventionRequest request,
        string name,
        Member? values,
        ExprBuilder builder,
        Faults faults
    )
    {
        double start = request.Start
            ?? (Calendar.TimeOf(calendar, request.StartDate, faults, "startDate") - 1)
            ?? double.NegativeInfinity;
        double end = request.End
            ?? Calendar.TimeOf(calendar, request.EndDate, faults, "endDate")
            ?? double.PositiveInfinity;
        if (end <= start)
            faults.Add(request.EndDate is null ? "end" : "endDate", "The intervention must end after it starts.");

        var (when, until) = (
            Condition(request.When, builder, faults, "when"),
            Condition(request.Until, builder, faults, "until")
        );
        int[]? groups = Groups(request.Groups, faults);
        if (
            request.Parameter is null
            || model.Parameters.Find(request.Parameter, faults, "parameter") is not { } spelling
        )
            return null;

        CheckChange(request, spelling, values, groups, faults);
        if (faults.Has("") || grid is null)
            return null;
        (start, end) = (grid.Snap(start), grid.Snap(end));
        if (end <= grid.Start || start >= grid.End)
            warnings.Add(
                new(
                    "outside-run",
                    $"The intervention {Names.Quote(name)} lies wholly outside the run, so it changes nothing."
                )
            );
        return new Intervention(
            name,
            spelling.Index,
            request.Set is not null,
            spelling.Convert(request.Set ?? request.Multiply!.Value)
        )
        {
            Start = start <= grid.Start ? double.NegativeInfinity : start,
            End = end > grid.End ? double.PositiveInfinity : end,
            IsOnR0 = spelling.Kind == SpellingKind.R0,
            Range = model.Parameters.Range(spelling with { Kind = SpellingKind.Direct }),
            When = when,
            Until = until,
            Groups = groups,
        };
    }

    private void CheckChange(
        InterventionRequest request,
        Spelling spelling,
        Member? values,
        int[]? groups,
        Faults faults
    )
    {
        var table = model.Parameters;
        if (spelling.Kind == SpellingKind.R0 && groups is not null)
            faults.Add("groups", "r0 belongs to the whole population. For some groups, change transmissionRate.");
        if (request.Set is { } value)
            table.Check(spelling, value, faults, "set");
        if (request.Multiply is not { } factor || values is null || faults.Has("groups"))
            return;

        int count = values.Parameters.Length / table.Declared.Length;
        string? objection =
            factor < 0 && table.Range(spelling).Min >= 0 ? "The factor cannot be negative: 0.6 is a cut of 40%."
            : factor == 0 && spelling.Kind == SpellingKind.Reciprocal ? $"{spelling.Name} cannot be multiplied by 0."
            : spelling.Kind == SpellingKind.R0 ? null
            : (groups ?? Enumerable.Range(0, count))
                .Select(g => values.Parameters[(spelling.Index * count) + g] * spelling.Convert(factor))
                .Select(changed =>
                    table.Objection(new(table.Declared[spelling.Index], spelling.Index, SpellingKind.Direct), changed)
                )
                .FirstOrDefault(each => each is not null);
        if (objection is not null)
            faults.Add("multiply", objection);
    }

    private Expr? Condition(string? text, ExprBuilder builder, Faults faults, string path)
    {
        if (text is null || faults.IsFull)
            return null;
        try
        {
            var condition = Parser.Parse(text, model.Equations.Scope, builder, limits);
            if (
                condition.Op is not (Op.Greater or Op.GreaterOrEqual or Op.Equal or Op.And or Op.Or)
                && condition != Expr.Zero
                && condition != Expr.One
            )
                faults.Add(path, "A trigger is a condition, such as I > 1000.");
            else if (IsInstant(condition))
                faults.Add(
                    path,
                    "A value that changes passes a number without ever equalling it. Compare with <, <=, > or >=."
                );
            return condition;
        }
        catch (Exception fault) when (fault is ExpressionException or NotComputableException)
        {
            faults.Add(path, fault.Message);
            return null;
        }
    }

    private static bool IsInstant(Expr condition) =>
        new Tape([condition]).Fold<bool>(
            (node, a, b, _) =>
                node.Op is Op.And or Op.Or ? a || b : node.Op == Op.Equal && (node.UsesState || node.UsesTime)
        )[0];

    private Transfer? Resolve(EventRequest request, string name, Faults faults)
    {
        int Compartment(string? given, string path) =>
            given is null ? -1 : Names.Find(model.Equations.Compartments, given, "compartment", faults, path);

        double? time = request.Time ?? Calendar.TimeOf(calendar, request.Date, faults, "date");
        int from = Compartment(request.From, "from"),
            to = Compartment(request.To, "to");
        if (from == to && from >= 0)
            faults.Add("to", "The event leads back into the compartment it comes from.");
        int[]? groups = Groups(request.Groups, faults);
        if (
            faults.Has("")
            || grid is null
            || time is not { } first
            || (request.Amount ?? request.Fraction) is not { } size
        )
            return null;

        // Firings before the start count towards `count`, but their people are already in the initial state.
        double every = request.Every ?? 0,
            skipped = 0,
            count = grid.Snap(first) >= grid.Start && grid.Snap(first) <= grid.End ? 1 : 0;
        if (every > 0)
        {
            skipped = Math.Max(0, Math.Ceiling(((grid.Start - first) / every) - 1e-9));
            count =
                Math.Min(request.Count ?? double.MaxValue, Math.Floor(((grid.End - first) / every) + 1e-9) + 1)
                - skipped;
        }

        if (skipped > 1e12)
            faults.Add("time", "The event starts too long before the run for its firings to be placed.");
        else if (!(count >= 1))
            warnings.Add(
                new("outside-run", $"The event {Names.Quote(name)} lies wholly outside the run, so it changes nothing.")
            );
        else if (skipped > 0)
            warnings.Add(
                new(
                    "outside-run",
                    $"The event {Names.Quote(name)} fires {skipped} times before the run starts, and those move nobody."
                )
            );
        return count >= 1
            ? new Transfer(
                first + (skipped * every),
                from,
                to,
                size,
                request.Fraction is not null,
                every,
                (int)Math.Min(count, int.MaxValue),
                groups
            )
            : null;
    }

    private int[]? Groups(string[]? names, Faults faults)
    {
        if (names is null)
            return null;
        if (groupNames is null)
            faults.Add("groups", "The request has no groups to choose from.");
        else if (names.Length == 0)
            faults.Add("groups", "Name at least one group, or leave the field out for all.");
        return groupNames is null
            ? null
            :
            [
                .. names
                    .Select((name, i) => Names.Find(groupNames, name, "group", faults, $"groups[{i}]"))
                    .Distinct()
                    .Order(),
            ];
    }
}
