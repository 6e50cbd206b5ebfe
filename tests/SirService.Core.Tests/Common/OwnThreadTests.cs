namespace SirService.Core.Tests;

public class OwnThreadTests
{
    // It only ends a test that would otherwise hang.
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(1);

    [Fact]
    public async Task No_work_waits_for_other_work_whether_its_thread_is_new_or_reused()
    {
        foreach (int count in new[] { 3, 12, 5, 12 })
        {
            using var allRunning = new Barrier(count);

            var work = Enumerable.Range(0, count).Select(_ => OwnThread.Run(() => allRunning.SignalAndWait(Deadline)));

            Assert.All(await Task.WhenAll(work), Assert.True);
        }
    }

    // A request's language travels this way.
    [Fact]
    public async Task Each_work_sees_the_context_of_its_own_caller()
    {
        var callers = new AsyncLocal<int>();
        for (int caller = 20; caller >= 0; caller--)
        {
            callers.Value = caller;

            Assert.Equal(caller, await OwnThread.Run(() => callers.Value));
        }
    }
}
