using SirService.Core.Models;
using SirService.Core.Problems;
using SirService.Core.Reproduction;
using SirService.Core.Requests.Shared;

namespace SirService.Core.Requests.Planning;

/// <summary>Turns a request into a canonical problem, checking all that needs the model and every limit before any work is done.</summary>
internal sealed class SimulationResolver(RequestContext context)
{
    private const double DefaultEnd = 365;

    private readonly Limits limits = context.Limits;

    public Limits Limits => limits;

    /// <summary>Validates and resolves a request that is a simulation and nothing more.</summary>
    /// <exception cref="InvalidInputException">With every fault.</exception>
    public SimulationPlan ResolveWhole(SimulateRequest request, bool hasSeries = true)
    {
        context.Validate(request, static limits => new SimulateValidator(limits));
        return Resolve(request, context.Faults, hasSeries: hasSeries) ?? throw context.Faults.ToException();
    }

    /// <summary>Null where there are faults.</summary>
    /// <param name="request">As it was posted.</param>
    /// <param name="faults">At the request's own path.</param>
    /// <param name="overlaid">The parameters that the caller will replace, so they need no default.</param>
    /// <param name="hasSeries">Whether the reply holds the run's own series, which then count against the limit.</param>
    public SimulationPlan? Resolve(
        SimulateRequest request,
        Faults faults,
        IEnumerable<string?>? overlaid = null,
        bool hasSeries = true
    )
    {
        List<Warning> warnings = [];
        var (model, id) = FindModel(request, faults);
        var calendar = request.Time?.StartDate is { } date ? new Calendar(date, request.Time.Start ?? 0) : null;
        var grid = ResolveTime(request.Time ?? new(), calendar, faults.At("time"));
        var solver = SolverResolver.Resolve(request.Solver, null, grid, limits, faults.At("solver"));
        if (model is null)
            return null;

        if (model.Equations.HasSeveralHosts)
        {
            warnings.Add(
                new(
                    "several-hosts",
                    "Infections strike separate populations, such as people and mosquitoes or a reservoir. incidence, totalInfections and attackRate "
                        + "count them all together, and r0 counts each passage between them as a generation. To count one population, name its infection under output.flows."
                )
            );
        }

        var values = new ValueResolver(model, id is not null, faults, warnings);
        var (member, grouping) = values.Resolve(request, overlaid?.OfType<string>() ?? [], limits);
        var policy = new PolicyResolver(model, request.Groups?.Names, grid, calendar, limits, warnings);
        var (interventions, events) = (
            policy.Interventions(request.Interventions, member, faults),
            policy.Events(request.Events, faults)
        );
        var output = ResolveOutput(request.Output, model.Equations, faults.At("output"));
        if (grid is not null && hasSeries)
            CheckReplySize(NumbersIn(grid, output, request.Groups?.Names?.Length), faults, "output.series");
        if (member is not null)
            SolverResolver.CheckWholePeople(solver, model.Equations, member, events, faults);
        if (faults.Has("") || grid is null || member is null)
            return null;

        var problem = new Problem
        {
            Model = model.Equations,
            Grouping = grouping,
            Values = member,
            Time = grid,
            Solver = solver,
            Interventions = interventions,
            Events = events,
            Output = output,
        };
        var calibrated = values.R0 is { } r0 ? new R0Solver(problem).WithR0(member, r0) : member;
        if (calibrated is null)
            faults.Add("parameters.r0", R0Solver.Unreachable(values.R0));
        return calibrated is null
            ? null
            : new SimulationPlan
            {
                Problem = problem with { Values = calibrated },
                Model = model,
                ModelId = id,
                Calendar = calendar,
                Precision = request.Output?.Precision ?? Digits.Default,
                R0 = values.R0,
                Warnings = warnings,
            };
    }

    /// <summary>For a request that holds a simulation. The rest of it can be checked only against a sound one, so faults end it here.</summary>
    public SimulationPlan ResolveWithin(
        IHasSimulation holder,
        Faults faults,
        IEnumerable<string?>? overlaid = null,
        bool hasSeries = true
    ) =>
        (holder.Simulation is null ? null : Resolve(holder.Simulation, faults.At("simulation"), overlaid, hasSeries))
        ?? throw faults.ToException();

    public static double NumbersIn(TimeGrid grid, OutputPlan output, int? groups) =>
        grid.Count * (1 + (output.Rt ? 1 : 0) + (output.SeriesCount * (1.0 + (groups ?? 0))));

    public void CheckReplySize(double numbers, Faults faults, string path)
    {
        if (numbers > limits.NumbersInReply)
            faults.Add(
                path,
                $"The reply would hold {numbers} numbers and the limit is {limits.NumbersInReply}. Name fewer output.series, or use a larger time.step."
            );
    }

    private static OutputPlan ResolveOutput(OutputRequest? request, ModelEquations model, Faults faults)
    {
        var plan = OutputPlan.Everything(model);
        if (request?.Flows is { } flows)
            plan = plan with
            {
                Flows =
                [
                    .. flows
                        .Select((name, i) => Names.Find(model.FlowNames, name, "flow", faults, $"flows[{i}]"))
                        .Where(i => i >= 0)
                        .Distinct()
                        .Order(),
                ],
            };
        if (request?.Series is not { } series)
            return plan;

        // An epidemic model's incidence and rt are in every reply, so naming them changes nothing.
        var known = SeriesNames.All(model);
        var chosen = SeriesKey.Plan(
            model,
            series.Select((name, i) => SeriesNames.Find(model, known, name, faults, $"series[{i}]")).OfType<SeriesKey>()
        );
        return plan with { Compartments = chosen.Compartments, Derived = chosen.Derived };
    }

    private (Model? Model, string? Id) FindModel(SimulateRequest request, Faults faults)
    {
        if (request.Definition is { } definition)
            return (context.Compiler.Compile(definition, faults.At("definition")), null);
        if (request.Model is null)
        {
            if (!faults.Has("definition"))
                faults.Missing(
                    "model",
                    $"Give a model ({string.Join(", ", ModelCatalogue.Ids)}) or a definition of your own."
                );
            return default;
        }

        int index = Names.Find(ModelCatalogue.Ids, request.Model, "model", faults, "model");
        return index < 0 ? default : (ModelCatalogue.Entries[index].Model, ModelCatalogue.Ids[index]);
    }

    private TimeGrid? ResolveTime(TimeRequest time, Calendar? calendar, Faults faults)
    {
        double? dated = Calendar.TimeOf(calendar, time.EndDate, faults, "endDate");
        if (faults.Has(""))
            return null;

        var grid = new TimeGrid(time.Start ?? 0, time.End ?? dated ?? DefaultEnd, time.Step ?? 1);
        if (dated <= grid.Start)
            faults.Add("endDate", "endDate must be after startDate.");
        else
            grid.Check(limits, faults);
        if (!faults.Has("") && calendar?.StartDate.DayNumber + (grid.End - grid.Start) >= DateOnly.MaxValue.DayNumber)
            faults.Add("end", "With a start date the unit is a day, and this run would pass the year 9999.");
        return faults.Has("") ? null : grid;
    }
}
