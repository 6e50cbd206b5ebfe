using SirService.Core.Expressions;
using SirService.Core.Models;
using SirService.Core.Problems;

namespace SirService.Core.Inference.Predicting;

/// <summary>
/// A problem's forward sensitivity equations, as a model that runs like any other. One run gives the series and their
/// derivatives in several directions, where a direction is one unknown of a fit.
/// </summary>
/// <remarks>
/// Copy 0 of the compartments and the counted rates holds their values, and copy d + 1 their derivatives in direction
/// d. After the original parameters come, direction by direction, the derivatives of those that the direction moves.
/// Whoever runs it supplies these, and the initial values of every copy.
/// </remarks>
internal sealed class TangentModel
{
    // With more variables than this in all copies together, the caller takes finite differences instead.
    private const int MostVariables = 4_000;

    private readonly ModelEquations original;
    private readonly int[][] moved;

    // The targets that are added up over time: flows and incidence. Each copy has one flow for each, in this order.
    private readonly SeriesKey[] counted;

    /// <param name="plain">The problem to differentiate, for which <see cref="Suits"/> must be true.</param>
    /// <param name="moved">For each direction, the parameters that it moves.</param>
    /// <param name="targets">The series that will be read.</param>
    public TangentModel(Problem plain, int[][] moved, IEnumerable<SeriesKey> targets)
    {
        original = plain.Model;
        this.moved = moved;
        counted = [.. targets.Where(target => target.Kind != SeriesKind.Compartment).Distinct()];

        // Differentiated once, and cached with the original model.
        var model = original.WellMixedForm.Keep(CacheKey(), Differentiate);
        Problem = plain with
        {
            Model = model,
            FirstSlope = original.Compartments.Length,
            Output = plain.Output with
            {
                Compartments = [.. Enumerable.Range(0, model.Compartments.Length)],
                Flows = [.. Enumerable.Range(0, model.Flows.Length)],
                Incidence = false,
                Peaks = false,
            },
            Interventions = [.. plain.Interventions, .. plain.Interventions.SelectMany(OnDerivatives)],
            Tables = [.. plain.Tables.SelectMany(table => OnDerivatives(table).Prepend(table))],
        };
    }

    public Problem Problem { get; }

    /// <summary>Whether a problem can be differentiated, and is small enough for it.</summary>
    public static bool Suits(Problem problem, int directions) =>
        IsDifferentiable(problem) && problem.Values.Initial.Length * (1 + directions) <= MostVariables;

    /// <summary>The series of this model that holds a target's values.</summary>
    public SeriesKey ValuesOf(SeriesKey target) => InCopy(target, copy: 0);

    /// <summary>The series of this model that holds a target's derivatives in one direction.</summary>
    public SeriesKey DerivativesOf(SeriesKey target, int direction) => InCopy(target, direction + 1);

    /// <summary>Whether nothing jumps at a time, or by an amount, that the unknowns decide.</summary>
    private static bool IsDifferentiable(Problem problem)
    {
        if (problem.HasTriggers || Array.Exists(problem.Interventions, each => each.IsOnR0))
            return false;

        // Other events depend on the state: on how many are in the source, or on the sizes of the groups.
        bool IsFixedArrival(Transfer transfer) => transfer.Source is null && problem.Grouping is null;
        if (!Array.TrueForAll(problem.Events, IsFixedArrival))
            return false;

        // A parameter that follows a table may flip a switch at a time that the unknowns decide.
        if (problem.Tables.Length > 0 && !problem.Form.IsSmooth)
            return false;

        // A switch is a place where a rate jumps. Only one at a fixed time stays put as the unknowns change.
        var form = problem.Model.WellMixedForm;
        bool hasMovableSwitch = Array.Exists(form.TimeSwitches, node => node.Uses.HasFlag(Uses.Parameter));
        return form.StateSwitches is [] && !hasMovableSwitch;
    }

    private SeriesKey InCopy(SeriesKey target, int copy) =>
        target.Kind == SeriesKind.Compartment
            ? new SeriesKey(SeriesKind.Compartment, CompartmentInCopy(target.Index, copy))
            : new SeriesKey(SeriesKind.Flow, (copy * counted.Length) + Array.IndexOf(counted, target));

    private int CompartmentInCopy(int compartment, int copy) => (copy * original.Compartments.Length) + compartment;

    /// <summary>The parameter that holds the derivative of another; null where the direction leaves that be.</summary>
    private int? DerivativeParameter(int parameter, int direction)
    {
        int place = Array.IndexOf(moved[direction], parameter);
        if (place < 0)
            return null;

        int ofEarlierDirections = moved.Take(direction).Sum(parameters => parameters.Length);
        return original.Parameters.Length + ofEarlierDirections + place;
    }

    private Fingerprint CacheKey() =>
        new FingerprintBuilder()
            .Add("tangents")
            .Add(moved, (key, parameters) => key.Add(parameters))
            .Add(counted, (key, series) => key.Write(series))
            .Build();

    /// <summary>
    /// What an intervention does to its parameter's derivatives: a factor scales them too, and setting a value makes
    /// them 0.
    /// </summary>
    private IEnumerable<Intervention> OnDerivatives(Intervention intervention)
    {
        for (int direction = 0; direction < moved.Length; direction++)
        {
            if (DerivativeParameter(intervention.Parameter, direction) is not { } derivative)
                continue;

            yield return intervention with
            {
                Parameter = derivative,
                Value = intervention.Change == ChangeKind.Set ? 0 : intervention.Value,
                Allowed = ValueRange.Unbounded,
            };
        }
    }

    // The same holds for a table.
    private IEnumerable<TimeTable> OnDerivatives(TimeTable table)
    {
        var effect = table.Sets
            ? new(table.Spelling with { Kind = SpellingKind.Direct }, ChangeKind.Set, Times: [0], Values: [0])
            {
                Groups = table.Groups,
            }
            : table;
        for (int direction = 0; direction < moved.Length; direction++)
        {
            if (DerivativeParameter(table.Parameter, direction) is { } derivative)
                yield return effect with
                {
                    Spelling = effect.Spelling with { Index = derivative },
                    Allowed = ValueRange.Unbounded,
                };
        }
    }

    private ModelEquations Differentiate()
    {
        var builder = new ExprBuilder();
        Expr[] rates = [.. original.Derivatives, .. counted.Select(series => RateOf(series, builder))];
        var tape = new Tape(rates);
        List<Expr[]> copies = [rates];
        foreach (int direction in Enumerable.Range(0, moved.Length))
            copies.Add(Derivative.Along(tape, leaf => DerivativeOfLeaf(leaf, direction, builder), builder));

        int compartments = original.Compartments.Length;
        int addedParameters = moved.Sum(parameters => parameters.Length);

        // Everything is found by its index, so names may repeat or be empty.
        return original.AsPartOf(
            compartments: [.. copies.SelectMany(_ => original.Compartments)],
            parameters: [.. original.Parameters, .. Enumerable.Repeat("", addedParameters)],
            derivatives: [.. copies.SelectMany(copy => copy[..compartments])],
            countedRates: [.. copies.SelectMany(copy => copy[compartments..])]
        );
    }

    private Expr RateOf(SeriesKey series, ExprBuilder builder) =>
        series.Kind == SeriesKind.Flow ? original.Flows[series.Index].Rate : original.Incidence(builder);

    private Expr DerivativeOfLeaf(Expr leaf, int direction, ExprBuilder builder)
    {
        if (leaf.Op == Op.State)
            return builder.Leaf(Op.State, CompartmentInCopy(leaf.Index, direction + 1));
        if (leaf.Op == Op.Parameter && DerivativeParameter(leaf.Index, direction) is { } derivative)
            return builder.Leaf(Op.Parameter, derivative);

        return Expr.Zero;
    }
}
