using SirService.Core.Expressions;
using SirService.Core.Models;

namespace SirService.Core.Analysis;

/// <summary>
/// The conditions for rest as polynomials in the compartments, each over the initial total. A divisor that is not
/// conserved becomes one more variable u, with the equation u * divisor = 1.
/// </summary>
internal sealed class RestEquations
{
    private readonly ModelInstance instance;
    private readonly List<ConservationLaw> laws;
    private readonly double scale;
    private readonly Dictionary<Expr, Polynomial> reciprocals = [];

    /// <exception cref="IntractableException">A rate is not a ratio of polynomials.</exception>
    public RestEquations(ModelInstance instance, List<ConservationLaw> laws, double scale)
    {
        (this.instance, this.laws, this.scale, Variables) = (instance, laws, scale, instance.Model.Compartments.Length);
        List<Polynomial?> derivatives = [.. instance.Form.DerivativeTape.Fold<Polynomial>(Convert)];

        // The change in the whole population has no infection terms, so it is usually the simplest equation of all.
        var longest = derivatives.MaxBy(derivative => derivative!.Terms.Length)!;
        if (
            laws.Count == 0
            && derivatives.Aggregate((sum, derivative) => sum! + derivative!) is { } growth
            && growth.Terms.All(term => term.Powers.IsAtMostLinear)
        )
            derivatives[derivatives.IndexOf(longest)] = growth;

        // Each law makes one equation follow from the others; drop the longest that only this law covers.
        foreach (var law in laws)
        {
            derivatives[
                Enumerable
                    .Range(0, derivatives.Count)
                    .Where(i => law.Weights[i] != 0 && laws.TrueForAll(other => other == law || other.Weights[i] == 0))
                    .MaxBy(i => derivatives[i]!.Terms.Length)
            ] = null;
            Equations.Add(Deficit(law));
        }

        Equations.AddRange(derivatives.OfType<Polynomial>());
    }

    public List<Polynomial> Equations { get; } = [];

    public int Variables { get; private set; }

    /// <summary>Whether the expressions have only operations that could be polynomial; cheaper than finding out by trying.</summary>
    public static bool MayApply(ModelInstance instance) =>
        instance.Grouping is null
        && instance.Model.Compartments.Length < Polynomial.MostVariables
        && instance.Form.DerivativeTape.Nodes.All(node =>
            !node.UsesState
            || (node.Op == Op.If && !node.A!.UsesState)
            || node.Op
                is Op.State
                    or Op.Add
                    or Op.Subtract
                    or Op.Multiply
                    or Op.Negate
                    or Op.Divide
                    or Op.Share
                    or Op.Contact
                    or Op.Power
        );

    private static double Number(Polynomial? constant) => constant?.At([]) ?? 0;

    private Polynomial Convert(Expr node, Polynomial? a, Polynomial? b, Polynomial? c) =>
        node.Op switch
        {
            Op.Constant => Polynomial.Constant(node.Value),
            Op.Parameter => Polynomial.Constant(instance.Parameters[node.Index]),
            Op.State => Polynomial.Variable(node.Index) * Polynomial.Constant(scale),
            _ when !node.UsesState => Polynomial.Constant(Arithmetic.Apply(node.Op, Number(a), Number(b), Number(c))),
            Op.Add => a! + b!,
            Op.Subtract => a! - b!,
            Op.Multiply => a! * b!,
            Op.Negate => -a!,
            Op.Contact => a!,
            Op.If => a!.IsZero ? c! : b!,
            Op.Divide or Op.Share => a!
                * (reciprocals.GetValueOrDefault(node.B!) ?? (reciprocals[node.B!] = Reciprocal(b!))),
            Op.Power when b!.Variables == 0 && Number(b) is >= 0 and <= 15 and var power && double.IsInteger(power) =>
                Enumerable
                    .Repeat(a!, (int)power)
                    .Aggregate(Polynomial.Constant(1), (product, factor) => product * factor),
            _ => throw new IntractableException(),
        };

    private Polynomial Reciprocal(Polynomial divisor)
    {
        var one = Polynomial.Constant(1);
        var conserved = laws.Aggregate(divisor, (rest, law) =>
            rest.Substitute(law.Pivot, Polynomial.Variable(law.Pivot) - Deficit(law), one)
        );
        if (conserved.Variables == 0)
            return Polynomial.Constant(1 / Number(conserved));
        if (!divisor.HasOneSign || Variables == Polynomial.MostVariables)
            throw new IntractableException();

        // Scaled so that u is positive and of modest size.
        var reciprocal =
            Polynomial.Variable(Variables++) * Polynomial.Constant(1 / divisor.Terms.Sum(term => term.Coefficient));
        Equations.Add((reciprocal * divisor) - one);
        return reciprocal;
    }

    private Polynomial Deficit(ConservationLaw law) =>
        law
            .Weights.Index()
            .Aggregate(Polynomial.Constant(-law.Total / scale), (sum, each) =>
                sum + (Polynomial.Variable(each.Index) * Polynomial.Constant(each.Item))
            );
}
