using SirService.Core.Problems;

namespace SirService.Core.Requests.Simulate;

internal static class FittedRequest
{
    /// <summary>The request with every parameter and compartment spelled out at these values, so that nothing is left to a default or to <c>r0</c>.</summary>
    public static SimulateRequest Of(SimulateRequest request, Problem problem, Member values)
    {
        var (model, groups) = (problem.Model, problem.Groups);
        Dictionary<string, double[]> ByGroup(string[] names, double[] flat) =>
            names
                .Index()
                .ToDictionary(each => each.Item, each => flat[(each.Index * groups)..((each.Index + 1) * groups)]);

        var (shared, initial) = (
            SimulateReplies.Parameters(problem with { Values = values }, null),
            ByGroup(model.Compartments, values.Initial)
        );
        return request with
        {
            Parameters = shared,
            Population = null,
            Initial = request.Groups is null ? initial.ToDictionary(each => each.Key, each => each.Value[0]) : null,
            Groups = request.Groups is null
                ? null
                : request.Groups with
                {
                    Population = null,
                    Initial = initial,
                    Parameters = ByGroup(model.Parameters, values.Parameters)
                        .Where(each => !shared.ContainsKey(each.Key))
                        .ToDictionary(),
                },
        };
    }
}
