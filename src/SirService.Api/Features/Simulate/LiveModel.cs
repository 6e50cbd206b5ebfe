using SirService.Core;
using SirService.Core.Expressions;
using SirService.Core.Problems;

namespace SirService.Api.Features.Simulate;

/// <summary>
/// A model as the columns of a spreadsheet. First come those that are stepped by a rate: the compartments, new
/// infections and the flows asked for. The derived values follow. Each intervention's value is one more parameter.
/// </summary>
internal sealed class LiveModel
{
    private readonly Problem problem;
    private readonly TimeGrid steps;
    private readonly ExprBuilder builder = new();

    public LiveModel(Problem problem, TimeGrid steps)
    {
        this.problem = problem;
        this.steps = steps;

        var columns = ListColumns();
        Header = [.. columns.Select(column => column.Name)];
        Expr[] plain = [.. columns.Select(column => column.Formula)];
        Tape = new(
            builder.Rewrite(plain, (original, node) => original.Op == Op.Parameter ? WithInterventions(node) : node)
        );
        Inputs = [.. problem.Values.Parameters, .. problem.Interventions.Select(each => each.Value)];
    }

    public string[] Header { get; }

    /// <summary>For each column, its rate, or its value where it is derived.</summary>
    public Tape Tape { get; }

    /// <summary>The parameters, then the value of each intervention.</summary>
    public double[] Inputs { get; }

    public int Compartments => problem.Model.Compartments.Length;

    public int SteppedColumns => Header.Length - problem.Output.Derived.Length;

    /// <summary>What a spreadsheet will compute, by row and then by column.</summary>
    public double[][] Evaluate(Budget budget)
    {
        double[] times = steps.Points;
        double[][] rows = [.. times.Select(_ => new double[Header.Length])];
        problem.Values.Initial.CopyTo(rows[0], 0);
        for (int row = 0; row < rows.Length; row++)
        {
            budget.Check();
            double[] results = ResultsAt(times[row], rows[row]);
            results.AsSpan(SteppedColumns).CopyTo(rows[row].AsSpan(SteppedColumns));
            if (row + 1 < rows.Length)
                Step(rows[row], results, times[row + 1] - times[row], rows[row + 1]);
        }

        return rows;
    }

    // A compartment carries its people on, and a flow's column holds only those of its own step.
    private void Step(double[] now, double[] rates, double width, double[] next)
    {
        for (int column = 0; column < SteppedColumns; column++)
        {
            double carried = column < Compartments ? now[column] : 0;
            next[column] = carried + (width * rates[column]);
        }
    }

    private double[] ResultsAt(double time, double[] state) =>
        Tape.Fold<double>(
            (node, a, b, c) =>
                node.Op switch
                {
                    Op.Constant => node.Value,
                    Op.Time => time,
                    Op.State => state[node.Index],
                    Op.Parameter => Inputs[node.Index],
                    Op.Contact => a,
                    _ => Arithmetic.Apply(node.Op, a, b, c),
                }
        );

    private List<(string Name, Expr Formula)> ListColumns()
    {
        var model = problem.Model;
        List<(string, Expr)> columns = [.. model.Compartments.Zip(model.Derivatives)];
        if (model.IsEpidemic)
        {
            var infections = model.Flows.Where(flow => flow.IsInfection).Select(flow => flow.Rate);
            columns.Add(("incidence", builder.Sum(infections)));
        }

        columns.AddRange(problem.Output.Flows.Select(flow => (model.Flows[flow].Name, model.Flows[flow].Rate)));
        columns.AddRange(problem.Output.Derived.Select(name => (name, model.Scope[name])));
        return columns;
    }

    // As in the solver, the last set wins and then all factors multiply.
    private Expr WithInterventions(Expr parameter)
    {
        var own = problem.Interventions.Index().Where(each => each.Item.Parameter == parameter.Index);
        var value = parameter;
        foreach (var (number, intervention) in own.OrderByDescending(each => each.Item.Sets))
        {
            var isInForce = builder.Subtract(HasReached(intervention.Start), HasReached(intervention.End));
            var input = builder.Leaf(Op.Parameter, problem.Model.Parameters.Length + number);
            value = intervention.Sets
                ? builder.Make(Op.If, isInForce, input, value)
                : builder.Multiply(value, builder.Make(Op.If, isInForce, input, Expr.One));
        }

        return value;
    }

    // 1 from that time on, and 0 before.
    private Expr HasReached(double time)
    {
        if (double.IsFinite(time))
            return builder.Make(Op.GreaterOrEqual, builder.Time, builder.Constant(steps.Snap(time)));
        return double.IsNegativeInfinity(time) ? Expr.One : Expr.Zero;
    }
}
