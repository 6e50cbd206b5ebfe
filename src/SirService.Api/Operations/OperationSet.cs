using System.Collections;
using SirService.Core;
using SirService.Jobs.Storage;

namespace SirService.Api.Operations;

/// <summary>The operations among the service's features, in their order.</summary>
internal sealed class OperationSet(IEnumerable<IFeature> features) : IEnumerable<Operation>
{
    private readonly List<Operation> operations = [.. features.OfType<Operation>()];

    /// <summary>Those that a job can run for each place in a file; first those that take its population too.</summary>
    public IEnumerable<Operation> ForEachPlace =>
        operations.Where(each => each.RunsForEachPlace).OrderByDescending(each => each.TakesPopulation);

    public IEnumerable<Operation> WithPopulation => ForEachPlace.Where(each => each.TakesPopulation);

    /// <summary>By a route that was checked before.</summary>
    public Operation this[string route] => operations.Single(each => each.Route == route);

    /// <summary>
    /// By a route as a caller wrote it, with or without its slash. Null, with a fault, where there is none.
    /// </summary>
    public Operation? Find(string route, Faults faults, string path)
    {
        var routes = operations.ConvertAll(each => each.Route);
        int? index = Names.Require(routes, $"/{route.TrimStart('/')}", $"route", faults, path);
        return index is null ? null : operations[index.Value];
    }

    public IEnumerator<Operation> GetEnumerator() => operations.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
