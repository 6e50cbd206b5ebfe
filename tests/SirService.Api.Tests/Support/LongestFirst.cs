using Xunit.Abstractions;

[assembly: TestCollectionOrderer("SirService.Tests.LongestFirst", "SirService.Api.Tests")]

namespace SirService.Tests;

/// <summary>
/// Starts the longest test classes first, so that the others run while these wait. xunit runs the tests of one class
/// in turn, so a test that waits out a timeout has a class to itself. xunit.runner.json lets more classes run at once
/// than a small machine has cores.
/// </summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest =
    [
        nameof(Browser),
        nameof(KilledWorkerTests),
        nameof(DatabaseCrashTests),
        nameof(KilledServiceTests),
        nameof(FrozenWorkerTests),
        nameof(ShutdownTests),
        nameof(BatchTests),
        nameof(RecoveryTests),
        nameof(SharedCacheTests),
        nameof(WrongSettingTests),
        nameof(LiveWorkbookTests),
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(Rank);

    private static int Rank(ITestCollection collection)
    {
        // The name of a class's own collection ends in the full name of the class.
        string name = collection.DisplayName.Split('.')[^1];
        return Longest.Contains(name) ? Array.IndexOf(Longest, name) : Longest.Length;
    }
}
