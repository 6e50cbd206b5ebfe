using SirService.Core.Expressions;
using SirService.Core.Numerics;

namespace SirService.Core.Models;

/// <summary>
/// The infected subsystem, linearised as F - V (van den Driessche and Watmough, 2002): F holds the new infections
/// and V every other net outflow. It differentiates <see cref="PerHeadRates"/>.
/// </summary>
internal sealed class Transmission
{
    public Transmission(ModelForm form)
    {
        var (model, builder) = (form.Equations, new ExprBuilder());
        var rates = PerHeadRates.Of(form, builder);
        var into = model
            .Flows.Zip(rates)
            .ToLookup(pair => (pair.First.To, pair.First.IsInfection), pair => pair.Second);
        var outOf = model.Flows.Zip(rates).ToLookup(pair => pair.First.From, pair => pair.Second);

        Expr Gain(int i) => builder.Sum(into[(i, true)]);
        Expr Loss(int i) => builder.Subtract(builder.Sum(outOf[i]), builder.Sum(into[(i, false)]));
        Linearization By(IEnumerable<Expr> rows, int[] columns) => new(form, [.. rows], Op.State, columns);

        // Compartments that never lead to an infection are left out of V, which would be singular if nobody left one.
        var reads = model.Infected.Select(i => States(Loss(i))).ToArray();
        var infectious = States(builder.Sum(model.Infected.Select(Gain)));
        bool[] matters = Graph.Reach(
            model.Infected.Length,
            Enumerable.Range(0, model.Infected.Length).Where(i => infectious.Contains(model.Infected[i])),
            (later, earlier) => reads[later].Contains(model.Infected[earlier])
        );
        int[] chain = [.. model.Infected.Where((_, i) => matters[i])];

        Entrances = [.. Enumerable.Range(0, chain.Length).Where(i => !Gain(chain[i]).IsZero)];
        NewInfections = By(Entrances.Select(i => Gain(chain[i])), chain);
        Transitions = By(chain.Select(Loss), chain);
        Growth = By(model.Infected.Select(i => builder.Subtract(Gain(i), Loss(i))), model.Infected);
    }

    /// <summary>The columns of V at which new infections enter.</summary>
    public int[] Entrances { get; }

    /// <summary>F, with a row for each entrance.</summary>
    public Linearization NewInfections { get; }

    /// <summary>V.</summary>
    public Linearization Transitions { get; }

    /// <summary>F - V, over all infected compartments.</summary>
    public Linearization Growth { get; }

    private static HashSet<int> States(Expr expression) =>
        [.. new Tape([expression]).Nodes.Where(node => node.Op == Op.State).Select(node => node.Index)];
}
