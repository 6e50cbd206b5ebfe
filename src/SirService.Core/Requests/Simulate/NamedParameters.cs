using SirService.Core.Problems;

namespace SirService.Core.Requests.Simulate;

/// <summary>A problem's parameters under their declared names.</summary>
internal static class NamedParameters
{
    /// <summary>Those that are the same in every group.</summary>
    public static Dictionary<string, double> Shared(Problem problem)
    {
        Dictionary<string, double> shared = [];
        foreach (var (parameter, name) in problem.Model.Parameters.Index())
        {
            var byGroup = ByGroup(problem, parameter);
            if (!Differs(byGroup))
                shared[name] = byGroup[0];
        }

        return shared;
    }

    /// <summary>One group's values of those that differ by group.</summary>
    public static Dictionary<string, double> OwnOf(Problem problem, int group)
    {
        Dictionary<string, double> own = [];
        foreach (var (parameter, name) in problem.Model.Parameters.Index())
        {
            var byGroup = ByGroup(problem, parameter);
            if (Differs(byGroup))
                own[name] = byGroup[group];
        }

        return own;
    }

    private static ReadOnlySpan<double> ByGroup(Problem problem, int parameter) =>
        problem.Values.Parameters.AsSpan(parameter * problem.Groups, problem.Groups);

    private static bool Differs(ReadOnlySpan<double> byGroup) => byGroup.ContainsAnyExcept(byGroup[0]);
}
