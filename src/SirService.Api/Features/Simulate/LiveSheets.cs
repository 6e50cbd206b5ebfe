using System.Globalization;
using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Core.Expressions;
using SirService.Core.Problems;
using SirService.Core.Requests.Planning;
using SirService.Tables.Writing;

namespace SirService.Api.Features.Simulate;

/// <summary>A run by Euler's method as spreadsheet formulas: a row for each step, and a named cell for each parameter.</summary>
internal static class LiveSheets
{
    private const int MostFormulas = 300_000;

    /// <summary>The sheets, or why there can be none.</summary>
    public static (Table[]? Sheets, string? WhyNot) Of(SimulationPlan plan, SimulateReply reply, Budget budget)
    {
        var (problem, model) = (plan.Problem, plan.Problem.Model);
        if (problem.Solver.Method != SolverMethod.Euler)
            return (null, "only the euler method is written as formulas");
        if (
            problem.Grouping is not null
            || problem.Events.Length > 0
            || problem.HasTriggers
            || problem.Interventions.Any(each => each.IsOnR0)
        )
            return (null, "groups, events, triggers and interventions on r0 are not written as formulas");

        var grid = new TimeGrid(problem.Time.Start, problem.Time.End, problem.Solver.Step!.Value);
        if (
            grid.Count * problem.Output.SeriesCount > MostFormulas
            || grid.Count * model.Compartments.Length > MostFormulas
        )
            return (null, $"it would take more than {MostFormulas} formulas");

        var (header, tape) = Cells(problem, grid);
        string[] names = FormulaText.CellNames(
            model.Parameters.Concat(problem.Interventions.Select((_, k) => $"intervention_{k + 1}"))
        );
        double[] inputs = [.. problem.Values.Parameters, .. problem.Interventions.Select(each => each.Value)],
            times = grid.Points;
        int first = plan.Calendar is null ? 1 : 2,
            states = model.Compartments.Length,
            stepped = header.Length - problem.Output.Derived.Length;

        // In a template {0} is the row that a cell reads, and {1} the row after it.
        string?[] templates = FormulaText.Of(tape, leaf => leaf.Op == Op.Parameter ? names[leaf.Index]
            : leaf.Op == Op.State ? $"{Table.Letters(first + leaf.Index)}{{0}}"
            : "A{0}");
        if (templates.Contains(null))
            return (null, "a rate is too long for a cell");

        double[][] values = Evaluate(tape, times, inputs, problem.Values.Initial, stepped, budget);
        int[] rowOf = Array.ConvertAll(reply.Time, time => Array.BinarySearch(times, grid.Snap(time)));
        if (
            rowOf.Any(row => row < 0)
            || !Enumerable
                .Range(0, states)
                .All(i =>
                    Math.Abs(values[^1][i] - reply.Summary.Final[model.Compartments[i]])
                    <= 1e-9 * (Math.Abs(values[^1][i]) + problem.Values.Scale)
                )
        )
            return (null, "a change or a reported point falls between two steps");

        object? Cell(int row, int column)
        {
            string template =
                column >= stepped
                    ? templates[column]!
                    : $"{(column < states ? $"{Table.Letters(first + column)}{{0}}+" : "")}(A{{1}}-A{{0}})*({templates[column]})";
            return row == 0 && column < stepped
                ? values[0][column]
                : new Formula(
                    string.Format(
                        CultureInfo.InvariantCulture,
                        template,
                        column < stepped ? row + 1 : row + 2,
                        row + 2
                    ),
                    values[row][column]
                );
        }

        IEnumerable<TableColumn> rt = reply.Rt is { } known
            ? [("rt (values)", row => Array.BinarySearch(rowOf, row) is >= 0 and var point ? known[point] : null)]
            : [];
        var when = Columns.When(times, plan.Calendar is null ? null : Array.ConvertAll(times, plan.Calendar.DayOf));
        var parameters = names.Select(
            (name, i) =>
                new object?[]
                {
                    name,
                    inputs[i],
                    i < model.Parameters.Length
                        ? null
                        : Describe(problem, problem.Interventions[i - model.Parameters.Length]),
                }
        );
        return (
            [
                Table.OfColumns(
                    "Series",
                    times.Length,
                    [.. when, .. header.Select(TableColumn (name, column) => (name, row => Cell(row, column))), .. rt]
                ),
                new("Parameters", ["name", "value", "note"], parameters) { CellNames = names },
                new(
                    "Peaks",
                    ["compartment", "peak", "time of peak", "final"],
                    model.Compartments.Select(
                        (name, i) =>
                            Peak(name, Table.Letters(first + i), times, Array.ConvertAll(values, row => row[i]))
                    )
                ),
            ],
            null
        );
    }

    private static string Describe(Problem problem, Intervention each) =>
        $"{each.Name}: {(each.Sets ? "the value of" : "the factor on")} {problem.Model.Parameters[each.Parameter]}";

    // The rates of the compartments, of new infections and of the flows asked for, then the derived values; interventions are written into them.
    private static (string[] Header, Tape Tape) Cells(Problem problem, TimeGrid grid)
    {
        var (model, output, builder) = (problem.Model, problem.Output, new ExprBuilder());
        Expr From(double time) =>
            double.IsFinite(time) ? builder.Make(Op.GreaterOrEqual, builder.Time, builder.Constant(grid.Snap(time)))
            : time < 0 ? Expr.One
            : Expr.Zero;
        Expr Changed(Expr parameter) =>
            problem
                .Interventions.Index()
                .Where(each => each.Item.Parameter == parameter.Index)
                .OrderBy(each => !each.Item.Sets)
                .Aggregate(parameter, (value, each) =>
                {
                    var (inForce, input) = (
                        builder.Subtract(From(each.Item.Start), From(each.Item.End)),
                        builder.Leaf(Op.Parameter, model.Parameters.Length + each.Index)
                    );
                    return each.Item.Sets
                        ? builder.Make(Op.If, inForce, input, value)
                        : builder.Multiply(value, builder.Make(Op.If, inForce, input, Expr.One));
                });

        (string Name, Expr Rate)[] cells =
        [
            .. model.Compartments.Zip(model.Derivatives),
            .. model.IsEpidemic
                ? [("incidence", builder.Sum(model.Flows.Where(flow => flow.IsInfection).Select(flow => flow.Rate)))]
                : Array.Empty<(string, Expr)>(),
            .. output.Flows.Select(flow => (model.Flows[flow].Name, model.Flows[flow].Rate)),
            .. output.Derived.Select(name => (name, model.Scope[name])),
        ];
        return (
            Array.ConvertAll(cells, cell => cell.Name),
            new(
                builder.Rewrite(Array.ConvertAll(cells, cell => cell.Rate), (original, node) =>
                    original.Op == Op.Parameter ? Changed(node) : node
                )
            )
        );
    }

    // What a spreadsheet will compute. It fills the cells for viewers that do not recalculate, and is checked against the solver.
    private static double[][] Evaluate(
        Tape tape,
        double[] times,
        double[] inputs,
        double[] state,
        int stepped,
        Budget budget
    )
    {
        double[][] values = new double[times.Length][];
        double[] next = [.. state, .. new double[tape.Roots.Length - state.Length]];
        for (int row = 0; row < times.Length; row++)
        {
            budget.Check();
            var (now, time, width) = (
                values[row] = next,
                times[row],
                times[Math.Min(row + 1, times.Length - 1)] - times[row]
            );
            double[] rates = tape.Fold<double>(
                (node, a, b, c) =>
                    node.Op switch
                    {
                        Op.Constant => node.Value,
                        Op.Time => time,
                        Op.State => now[node.Index],
                        Op.Parameter => inputs[node.Index],
                        Op.Contact => a,
                        _ => Arithmetic.Apply(node.Op, a, b, c),
                    }
            );
            rates.AsSpan(stepped).CopyTo(now.AsSpan(stepped));
            next = [.. rates.Select((rate, i) => (i < state.Length ? now[i] : 0) + (width * rate))];
        }

        return values;
    }

    private static object?[] Peak(string name, string letters, double[] times, double[] values)
    {
        string last = $"{letters}{times.Length + 1}",
            range = $"Series!{letters}2:{last}";
        return
        [
            name,
            new Formula($"MAX({range})", values.Max()),
            new Formula(
                $"INDEX(Series!A2:A{times.Length + 1},MATCH(MAX({range}),{range},0))",
                times[Array.IndexOf(values, values.Max())]
            ),
            new Formula($"Series!{last}", values[^1]),
        ];
    }
}
