using System.Text.Json;
using SirService.Core;
using SirService.Jobs.Storage;

namespace SirService.Jobs.Work;

/// <summary>Computes what jobs hold. Through this, a worker runs an operation without knowing which.</summary>
internal interface IJobWork
{
    /// <summary>Differs between any two builds that might compute or store a part differently.</summary>
    byte[] EngineMark { get; }

    /// <summary>The language in which the job of this item was sent.</summary>
    Language LanguageOf(StoredItem item);

    /// <summary>The reply to one request, as JSON.</summary>
    byte[] Answer(string route, StoredItem item, Workers workers, Budget budget);

    /// <summary>One part of a request that was cut into parts, or their merge.</summary>
    Progress RunPart(Chunk chunk);

    /// <summary>An item as the result of its batch lists it, as JSON.</summary>
    byte[] WriteRow(ItemOutcome outcome);
}

/// <summary>How one item of a batch ended: with a reply or with an error.</summary>
internal sealed record ItemOutcome(int Index, string? Name, byte[]? Reply, JsonElement? Error);
