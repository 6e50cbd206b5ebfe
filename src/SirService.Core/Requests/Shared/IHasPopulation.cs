namespace SirService.Core.Requests.Shared;

/// <summary>A request about one place's people, so that a job can run it for many places, each with its own.</summary>
internal interface IHasPopulation
{
    double? Population { get; }

    IHasPopulation WithPopulation(double people);
}
