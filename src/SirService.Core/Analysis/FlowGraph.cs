using SirService.Core.Models;
using SirService.Core.Numerics;

namespace SirService.Core.Analysis;

/// <summary>What the flows that are open at these parameter values allow an infection to do in the long run.</summary>
internal sealed class FlowGraph
{
    public FlowGraph(ModelInstance instance, StateSamples samples, double time)
    {
        var model = instance.Model;
        int outside = model.Compartments.Length,
            nodes = outside + 1;
        int Node(int compartment) => compartment < 0 ? outside : compartment;

        var (forward, backward, drains) = Probe(instance, samples, time);
        bool[] open = new bool[nodes * nodes],
            draining = new bool[nodes * nodes];
        foreach (var (i, flow) in model.Flows.Index())
        {
            open[(Node(flow.From) * nodes) + Node(flow.To)] |= forward[i];
            open[(Node(flow.To) * nodes) + Node(flow.From)] |= backward[i];
            draining[(Node(flow.From) * nodes) + Node(flow.To)] |= drains[i];
        }

        bool[] clears = Graph.Reach(
            nodes,
            Enumerable.Range(0, nodes).Where(node => !model.Infected.Contains(node)),
            (to, from) => draining[(from * nodes) + to]
        );
        bool ends = Array.TrueForAll(model.Infected, compartment => clears[compartment]);

        // A flow from outside into a compartment that nobody leaves only keeps a tally.
        bool isFed = Enumerable
            .Range(0, outside)
            .Any(i =>
                open[(outside * nodes) + i] && (model.Infected.Contains(i) || model.Flows.Any(flow => flow.From == i))
            );
        if (!model.HasFlows)
        {
            // Terms do not say where people go, so look for a compartment that infection empties and something refills.
            bool Refilled(int i) => open[(outside * nodes) + i] && open[(i * nodes) + outside];
            IsOneWave =
                ends
                && model.HasNoImports
                && model.Susceptible >= 0
                && !Refilled(model.Susceptible)
                && open[(model.Susceptible * nodes) + outside];
            return;
        }

        // At rest the flows form a circulation, so one that lies on no cycle carries nobody.
        int[] component = new int[nodes];
        foreach (var (index, members) in Graph.Components(nodes, (from, to) => open[(from * nodes) + to]).Index())
            Array.ForEach(members, node => component[node] = index);
        BurnsOut =
            ends
            && !model
                .Flows.Where(
                    (flow, i) => flow.IsInfection && forward[i] && component[Node(flow.From)] == component[flow.To]
                )
                .Any()
            && !backward.AsSpan().Contains(true);
        IsOneWave = BurnsOut && !isFed;
    }

    /// <summary>No state with infection can be at rest.</summary>
    public bool BurnsOut { get; }

    /// <summary>The infection ends, and nobody is born or loses immunity, so it has a final size.</summary>
    public bool IsOneWave { get; }

    // Whether each flow ever runs forward or backward, and whether it always runs while its source holds anyone.
    private static (bool[] Forward, bool[] Backward, bool[] Drains) Probe(
        ModelInstance instance,
        StateSamples samples,
        double time
    )
    {
        var flows = instance.Model.Flows;
        bool[] forward = Array.ConvertAll(flows, flow => flow.Rate.UsesTime),
            backward = new bool[flows.Length];
        bool[] drains = Array.ConvertAll(flows, flow => flow.From >= 0);
        double[] rates = new double[flows.Length * instance.Groups];
        foreach (double[] state in flows.Length == 0 ? [] : samples.States)
        {
            instance.Run(instance.Form.Rates, time, state, rates);
            for (int k = 0; k < rates.Length; k++)
            {
                var (i, g) = Math.DivRem(k, instance.Groups);
                (forward[i], backward[i]) = (forward[i] || rates[k] > 0, backward[i] || rates[k] < 0);
                drains[i] =
                    drains[i]
                    && !(rates[k] <= 0 && !flows[i].Rate.UsesTime && state[instance.At(flows[i].From, g, 0)] > 0);
            }
        }

        return (forward, backward, drains);
    }
}
