using SirService.Core.Models;
using SirService.Core.Reproduction;
using SirService.Core.Requests.Planning;

namespace SirService.Core.Requests.Compare;

/// <summary>A resolved scenario: its own plan, and the values that it lays over the baseline or over a member drawn from it.</summary>
internal sealed record Scenario(string Name, SimulationPlan Plan, Overlay Overlay, double[] Values)
{
    /// <summary>Runs part of a comparison, so that a failure says which scenario it was.</summary>
    public T Naming<T>(Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (NotComputableException failure)
        {
            throw new NotComputableException(
                failure.Failure,
                failure.Time,
                $"In the scenario {Names.Quote(Name)}: {failure.Message}"
            );
        }
    }

    /// <summary>Of a scenario's warnings, those that the baseline does not have.</summary>
    public IEnumerable<Warning> Own(IEnumerable<Warning> warnings, IEnumerable<Warning> baseline) =>
        warnings
            .Except(baseline)
            .Select(warning => warning.Within(words => $"In the scenario {Names.Quote(Name)}: {words}"));
}

internal static class ScenarioResolver
{
    public static Scenario[] Resolve(ScenarioRequest[]? requests, SimulationPlan baseline, Limits limits, Faults faults)
    {
        if (requests is null || requests.Length > limits.Scenarios)
            return [];
        HashSet<string> taken = [];
        return
        [
            .. requests.Select(
                (request, i) =>
                {
                    string name = request.Name ?? $"scenario {i + 1}";
                    if (!taken.Add(name))
                        faults.Add($"scenarios[{i}].name", $"Another scenario is already named {Names.Quote(name)}.");
                    return Resolve(request, name, baseline, limits, faults.At($"scenarios[{i}]"));
                }
            ),
        ];
    }

    private static Scenario Resolve(
        ScenarioRequest request,
        string name,
        SimulationPlan baseline,
        Limits limits,
        Faults faults
    )
    {
        var (problem, table) = (baseline.Problem, baseline.Model.Parameters);
        var claims = new ParameterClaims(table, faults);
        SortedList<int, (Spelling Spelling, double Value)> given = [];
        foreach (var (parameter, value) in request.Parameters ?? [])
        {
            string path = $"parameters.{parameter}";
            if (claims.Claim(parameter, path) is { } spelling && table.Check(spelling, value, faults, path))
                given[spelling.Index] = (spelling, value);
        }

        var overlay = new Overlay([.. given.Values.Select(each => each.Spelling)]);
        double[] values = [.. given.Values.Select(each => each.Value)];
        var member = overlay.Apply(problem.Values, values, problem.Groups, new(() => new R0Solver(problem)));
        if (member is null)
            faults.Add("parameters.r0", R0Solver.Unreachable(overlay.TargetR0(values)));

        List<Warning> warnings =
        [
            .. baseline.Warnings.Except(given.Keys.Select(index => ValueResolver.DefaultWarning(table, index))),
        ];
        var policy = new PolicyResolver(
            baseline.Model,
            problem.Grouping?.Names,
            problem.Time,
            baseline.Calendar,
            limits,
            warnings
        );
        var changed = problem with
        {
            Values = member ?? problem.Values,
            Solver = SolverResolver.Resolve(request.Solver, problem.Solver, problem.Time, limits, faults.At("solver")),
            Interventions =
            [
                .. problem.Interventions,
                .. policy.Interventions(request.Interventions, member, faults, problem.Interventions.Length),
            ],
            Events =
            [
                .. problem.Events,
                .. policy.Events(request.Events, faults, problem.Events.Sum(each => (long)each.Count)),
            ],
        };
        SolverResolver.CheckWholePeople(changed.Solver, changed.Model, changed.Values, changed.Events, faults);
        return new(name, baseline with { Problem = changed, Warnings = warnings }, overlay, values);
    }
}
