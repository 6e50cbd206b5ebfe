using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Inference.Fitting;

/// <summary>Models made from a model for fitting it. They run on the same driver and compiler as any other.</summary>
internal static class ExtendedModels
{
    /// <summary>
    /// With two more parameters for each change point: its factor on the transmission rate, and a flag that an
    /// intervention raises during its phase. The factor is then a parameter like any other.
    /// </summary>
    public static Problem WithPhases(Problem problem, double[] changeTimes)
    {
        if (changeTimes.Length == 0)
            return problem;
        var (model, count) = (problem.Model, problem.Model.Parameters.Length);
        return problem with
        {
            Model = model
                .Form(false)
                .Keep(new FingerprintBuilder().Add("phases").Add(changeTimes.Length).Build(), () =>
                    Phased(model, changeTimes.Length)
                ),
            Values = problem.Values with
            {
                Parameters = [.. problem.Values.Parameters, .. new double[2 * changeTimes.Length * problem.Groups]],
            },
            Interventions =
            [
                .. problem.Interventions,
                .. changeTimes.Select(
                    (time, k) =>
                        new Intervention("phase", count + (2 * k) + 1, Sets: true, 1)
                        {
                            Start = time,
                            End = k + 1 < changeTimes.Length ? changeTimes[k + 1] : double.PositiveInfinity,
                        }
                ),
            ],
        };
    }

    /// <summary>Whether nothing jumps at a time, or by an amount, that the unknowns decide.</summary>
    public static bool IsDifferentiable(Problem problem) =>
        !problem.HasTriggers
        && !Array.Exists(problem.Interventions, each => each.IsOnR0)
        && Array.TrueForAll(problem.Events, each => each.From < 0 && problem.Grouping is null)
        && problem.Model.Form(false) is { StateSwitches: [] } form
        && !Array.Exists(form.TimeSwitches, node => node.Uses.HasFlag(Uses.Parameter));

    /// <summary>
    /// The forward sensitivity equations. For each direction there is a copy of the compartments and of the counted rates
    /// that holds their derivative, and a parameter that holds the derivative of each parameter in <paramref name="moved"/>.
    /// </summary>
    public static Problem WithTangents(Problem problem, int[][] moved, SeriesKey[] counted)
    {
        var model = problem.Model;
        var key = new FingerprintBuilder()
            .Add("tangents")
            .Add(moved, (to, parameters) => to.Add(parameters))
            .Add(counted, (to, series) => to.Write(series))
            .Build();
        var tangents = model.Form(false).Keep(key, () => Differentiated(model, moved, counted));
        int[] sources = [.. moved.SelectMany(parameters => parameters)];
        return problem with
        {
            Model = tangents,
            Output = problem.Output with
            {
                Compartments = [.. Enumerable.Range(0, tangents.Compartments.Length)],
                Flows = [.. Enumerable.Range(0, tangents.Flows.Length)],
                Incidence = false,
            },

            // A factor scales a parameter's derivative too, and a set value has none.
            Interventions =
            [
                .. problem.Interventions,
                .. problem.Interventions.SelectMany(each =>
                    sources
                        .Index()
                        .Where(source => source.Item == each.Parameter)
                        .Select(source =>
                            each with
                            {
                                Parameter = model.Parameters.Length + source.Index,
                                Value = each.Sets ? 0 : each.Value,
                                Range = (double.NegativeInfinity, double.PositiveInfinity),
                            }
                        )
                ),
            ],
        };
    }

    private static ModelEquations Phased(ModelEquations model, int changes)
    {
        var (builder, count, transmission) = (
            new ExprBuilder(),
            model.Parameters.Length,
            Array.IndexOf(model.Parameters, ParameterTable.TransmissionRate)
        );
        var factor = Enumerable
            .Range(0, changes)
            .Aggregate(Expr.One, (rest, k) =>
                builder.Make(
                    Op.If,
                    builder.Leaf(Op.Parameter, count + (2 * k) + 1),
                    builder.Leaf(Op.Parameter, count + (2 * k)),
                    rest
                )
            );
        var rewritten = builder.Rewrite(
            [.. model.Derivatives, .. model.Flows.Select(flow => flow.Rate)],
            (original, node) =>
                original.Op == Op.Parameter && original.Index == transmission ? builder.Multiply(node, factor) : node
        );
        return model.Extended(
            model.Compartments,
            [.. model.Parameters, .. Enumerable.Repeat("", 2 * changes)],
            rewritten[..model.Compartments.Length],
            [.. model.Flows.Select((flow, i) => flow with { Rate = rewritten[model.Compartments.Length + i] })],
            isSameEpidemic: true
        );
    }

    private static ModelEquations Differentiated(ModelEquations model, int[][] moved, SeriesKey[] counted)
    {
        var (builder, count) = (new ExprBuilder(), model.Compartments.Length);
        Expr[] rates =
        [
            .. model.Derivatives,
            .. counted.Select(series =>
                series.Kind == SeriesKind.Flow
                    ? model.Flows[series.Index].Rate
                    : builder.Sum(model.Flows.Where(flow => flow.IsInfection).Select(flow => flow.Rate))
            ),
        ];
        var tape = new Tape(rates);
        List<Expr[]> copies = [rates];
        int firstParameter = model.Parameters.Length;
        foreach (var (direction, parameters) in moved.Index())
        {
            copies.Add(
                Derivative.Along(
                    tape,
                    leaf =>
                        leaf.Op == Op.State ? builder.Leaf(Op.State, ((direction + 1) * count) + leaf.Index)
                        : leaf.Op == Op.Parameter && Array.IndexOf(parameters, leaf.Index) is >= 0 and var place
                            ? builder.Leaf(Op.Parameter, firstParameter + place)
                        : Expr.Zero,
                    builder
                )
            );
            firstParameter += parameters.Length;
        }

        return model.Extended(
            [.. copies.SelectMany(_ => model.Compartments)],
            [.. model.Parameters, .. Enumerable.Repeat("", firstParameter - model.Parameters.Length)],
            [.. copies.SelectMany(copy => copy[..count])],
            [.. copies.SelectMany(copy => copy[count..]).Select(rate => new Flow("", -1, -1, rate, false))],
            isSameEpidemic: false
        );
    }
}
