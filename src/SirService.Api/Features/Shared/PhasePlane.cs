using SirService.Api.Http.Formats;
using SirService.Core;
using SirService.Core.Requests.Planning;

namespace SirService.Api.Features.Shared;

/// <summary>One series against another, with the equilibria and the start of the first run.</summary>
internal static class PhasePlane
{
    private const int MostSeriesListed = 30;

    /// <param name="plan">Of the first run.</param>
    /// <param name="runs">Each is a path.</param>
    /// <param name="phase">The option that names the two series.</param>
    /// <param name="labels">The chart's words.</param>
    public static Chart Of(SimulationPlan plan, NamedRun<SimulateReply>[] runs, string phase, Labels labels)
    {
        var first = runs[0].Result;
        string[] axes = FindAxes(phase, [.. first.Series.Keys]);
        string x = axes[0];
        string y = axes[1];

        Curve PathOf(NamedRun<SimulateReply> run) =>
            new(run.Name, run.Result.Series[x].ToArray(), run.Result.Series[y].ToArray());

        var start = new Curve(labels.Of("start", "início"), [first.Series[x][0]], [first.Series[y][0]])
        {
            Marker = Marker.Dot,
        };
        string title = $"{PlanCharts.TitleOf(plan, labels)}: {labels.Of("phase plane", "plano de fase")}";
        return new(title, x, y, runs.Select(PathOf).Concat(Equilibria(first, x, y, labels)).Append(start));
    }

    private static string[] FindAxes(string phase, string[] known)
    {
        var faults = new Faults();
        string[] asked = phase.Split(',', StringSplitOptions.TrimEntries);
        if (asked.Length != 2)
        {
            string choices = string.Join(", ", known.Take(MostSeriesListed));
            faults.Add("phase", $"Give two series with a comma between, out of: {choices}.");
        }

        int?[] found = Array.ConvertAll(asked, name => Names.Require(known, name, $"series", faults, "phase"));
        faults.ThrowIfAny();
        return Array.ConvertAll(found, index => known[index!.Value]);
    }

    // A derived series has no place in an equilibrium's state.
    private static IEnumerable<Curve> Equilibria(SimulateReply run, string x, string y, Labels labels)
    {
        var inPlane = run.Analysis.Equilibria.Where(each => each.State.ContainsKey(x) && each.State.ContainsKey(y));
        foreach (var alike in inPlane.GroupBy(each => each.Stability))
        {
            double[] across = [.. alike.Select(each => each.State[x])];
            double[] up = [.. alike.Select(each => each.State[y])];
            var marker = alike.Key == Stability.Stable ? Marker.Filled : Marker.Hollow;
            yield return new Curve(NameOf(alike.Key, labels), across, up) { Marker = marker };
        }
    }

    private static string NameOf(Stability? stability, Labels labels) =>
        stability switch
        {
            Stability.Stable => labels.Of("stable equilibrium", "equilíbrio estável"),
            Stability.Unstable => labels.Of("unstable equilibrium", "equilíbrio instável"),
            _ => labels.Of("equilibrium", "equilíbrio"),
        };
}
